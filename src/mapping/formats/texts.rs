//! Free text, file references and multiplicity (Annex C 2.1.1, 27.98, 27.177).

use super::{Cited, Filling, Reason, plain_value, present};
use crate::finding::kinds::mapping::CHECK_VALUE;
use crate::finding::{Finding, Outcome, Severity};
use crate::mapping::FURTHER_FILE;
use crate::mapping::language::Language;
use crate::s57::Attr;
use crate::s101::{Attribute, AttributeList};

pub(super) fn information<'a>(filling: &mut Filling<'a, '_>, instances: &[&'a Attribute], cited: Cited<'a>) {
    // The national language comes first, so that its file leads in NTXTDS.
    let mut instances = instances.to_vec();
    instances.sort_by_key(|instance| filling.national_rank(filling.language(instance, "fileReference")) > 0);
    let mut texts = [0, 0];
    for &instance in &instances {
        let [language, text, file] = filling.parts(instance, ["language", "text", "fileReference"], cited);
        language.into_iter().for_each(|language| filling.keep(language, Outcome::Converted));
        let english = filling.language(instance, "text") == Language::English;
        match text {
            Some(text) if text.text().is_empty() => filling.lose(text, Reason::NoPlace, cited.clause),
            Some(text) if is_overridden(filling, instance, english) => {
                filling.lose_as(text, Reason::ByRule, "19.3", Some(Severity::Note));
                let message = format!("A sector's own text replaces the light's \"{}\" in that sector.", text.text());
                filling.findings.push(Finding::new(&CHECK_VALUE, "19.3", message).key("sectorInformation"));
            }
            Some(text) => {
                let to = if english { Attr::INFORM } else { Attr::NINFOM };
                let length = |filling: &Filling| filling.attributes.get(to).map_or(0, str::len);
                let before = length(filling);
                filling.append(to, text.text());
                filling.keep(text, Outcome::Text);
                filling.wording.has_source_text |= english;
                texts[usize::from(english)] += usize::from(length(filling) > before);
            }
            None => {}
        }
        if let Some(file) = file {
            let english = filling.language(instance, "fileReference") == Language::English;
            let to = if english { Attr::TXTDSC } else { Attr::NTXTDS };
            filling.put(&[file], to, file.text(), Cited { clause: "27.98", ..cited });
        }
    }
    let is_joined = |&to: &Attr| filling.attributes.get(to).is_some_and(|files| files.contains(FURTHER_FILE));
    if [Attr::TXTDSC, Attr::NTXTDS].iter().any(is_joined) {
        filling
            .findings
            .push(Finding::new(&CHECK_VALUE, "27.98", "Several text files were joined into one.").key("fileReference"));
    }
    for (count, joined_in) in texts.into_iter().zip([Attr::NINFOM, Attr::INFORM]) {
        if count > 1 {
            filling.review(instances[0], Some("Several texts were joined."), Some(joined_in), "27.177");
        }
    }
}

/// A sector's text overrides its light's own (19.3), translations included. It leaves a text that the light was given,
/// and the English where it has none itself.
fn is_overridden<'a>(filling: &Filling<'a, '_>, instance: &'a Attribute, english: bool) -> bool {
    let sectors = filling.inputs.iter().map(|input| input.attribute).filter(|input| input.code == "sectorInformation");
    let mut sectors = sectors.filter(|sector| !sector.children().text("text").is_empty());
    instance.code == "information"
        && sectors.any(|sector| !english || filling.language(sector, "text") == Language::English)
        && filling.input_of(instance).is_some_and(|input| input.scope.is_none())
}

pub(super) fn multiplicity<'a>(filling: &mut Filling<'a, '_>, instances: &[&'a Attribute], cited: Cited<'a>) {
    for instance in instances {
        let [known, number] = filling.parts(instance, ["multiplicityKnown", "numberOfFeatures"], cited);
        let count = number.and_then(|number| number.text().parse::<u32>().ok());
        match (count, number) {
            (Some(count), Some(number)) => {
                filling.inform(cited.text("number"), &[("", count.to_string())]);
                filling.keep(number, Outcome::Text);
                if let Some((to, value)) = cited.rule.to.and_then(|to| Some((to, plain_value(to, number.text())?))) {
                    filling.put(&[number], to, &value, cited);
                }
            }
            _ => {
                filling.inform(cited.text("unknown"), &[]);
                number.into_iter().for_each(|number| filling.lose(number, Reason::BadValue, cited.clause));
            }
        }
        present([known]).into_iter().for_each(|known| filling.keep(known, Outcome::Text));
    }
}
