use std::collections::BTreeSet;

use super::*;
use crate::s101::tests::data;
use crate::s101::{Attribute, AttributeList};

fn catalogue(complex_part: &str) -> Result<FeatureCatalogue, Error> {
    let binding = |element: &str, code: &str, least: u8, rest: &str| {
        format!(
            r#"<{element}><multiplicity><lower>{least}</lower><upper>1</upper></multiplicity>{rest}<attribute ref="{code}"/></{element}>"#
        )
    };
    let xml = format!(
        r#"<f:S100_FC_FeatureCatalogue xmlns:f="x"><f:versionNumber>1.2.3</f:versionNumber>
        <S100_FC_SimpleAttributes><a><code>colour</code><valueType>enumeration</valueType><listedValues>
            <listedValue><label>Black &amp; white</label><code>1</code></listedValue>
            <listedValue><label>Red</label><code>3</code></listedValue>
        </listedValues></a></S100_FC_SimpleAttributes>
        <S100_FC_ComplexAttributes><a><code>topmark</code>{}</a></S100_FC_ComplexAttributes>
        <S100_FC_FeatureTypes><t><code>DataCoverage</code></t><t><code>DepthArea</code></t>
        <t><code>Pile</code>{}{}<permittedPrimitives>point</permittedPrimitives></t></S100_FC_FeatureTypes>
        </f:S100_FC_FeatureCatalogue>"#,
        binding("subAttributeBinding", complex_part, 1, ""),
        binding("attributeBinding", "colour", 1, "<permittedValues><value>3</value></permittedValues>"),
        binding("attributeBinding", "topmark", 0, ""),
    );
    FeatureCatalogue::parse(xml.as_bytes())
}

#[test]
fn specimens_hold_each_permitted_value() {
    let catalogue = catalogue("colour").unwrap();
    let Definition::Simple { listed_values, .. } = &catalogue.attributes["colour"] else { panic!() };
    assert_eq!(listed_values[0].1, "Black & white");
    let dataset = catalogue.specimens().find(|(code, _)| *code == "Pile").unwrap().1.unwrap();
    let piles = dataset.features.iter().filter(|feature| feature.code == "Pile").map(|pile| {
        (
            pile.attributes.text("colour"),
            pile.attributes.one("topmark").map(|topmark| topmark.children().text("colour")),
        )
    });
    assert_eq!(piles.collect::<Vec<_>>(), [("3", None), ("3", Some("1")), ("3", Some("3"))]);
    assert_eq!(dataset.header.product_edition, "1.2.3");
}

#[test]
fn faulty_catalogues_are_refused() {
    assert_eq!(catalogue("shape").unwrap_err().to_string(), "Pile has the attribute shape, which is not defined");
    assert!(catalogue("topmark").unwrap_err().to_string().ends_with("more than 16 deep"));
    let message = |xml: &str| FeatureCatalogue::parse(xml.as_bytes()).unwrap_err().to_string();
    assert_eq!(message("<html/>"), "not an S-101 Feature Catalogue: its root element is <html>");
    assert_eq!(message("<a>\n<b>"), "line 2: the file ends inside <b>");
}

#[test]
#[ignore = "needs ../shared"]
fn every_iho_catalogue_parses() {
    let parse =
        |edition| FeatureCatalogue::parse(&std::fs::read(data(&format!("catalogues/S-101_FC_{edition}.xml"))).unwrap());
    for edition in ["1.0.2", "1.1.0", "1.2.3", "2.1.0-draft"] {
        assert!(edition.starts_with(&parse(edition).unwrap().edition));
    }
    let catalogue = parse("2.0.0").unwrap();
    let types = || catalogue.feature_types.values();
    // Counted in the XML by another parser.
    assert_eq!((types().count(), catalogue.information_types.len(), catalogue.attributes.len()), (190, 5, 236 + 42));
    assert_eq!(types().map(|kind| kind.bindings.len()).sum::<usize>(), 1998);
    assert_eq!(types().map(|kind| kind.links.len()).sum::<usize>(), 2016 + 301);

    for (code, dataset) in catalogue.specimens() {
        let Some(kind) = catalogue.feature_types.get(code) else { continue };
        let features = dataset.unwrap().features;
        let attributes =
            features.iter().filter(|feature| feature.code == *code).flat_map(|feature| &feature.attributes);
        let found: BTreeSet<_> =
            attributes.flat_map(|one: &Attribute| [(&one.code, one.text()), (&one.code, "")]).collect();
        for binding in &kind.bindings {
            for value in binding.permitted.iter().map(SmolStr::as_str).chain([""]) {
                assert!(found.contains(&(&binding.code, value)), "{code} {} {value}", binding.code);
            }
        }
    }
}
