use crate::convert::testing::{converted, converted_with};
use crate::finding::Tally;
use crate::profile::Profile;
use crate::s57::{Attr, Class};

#[test]
fn each_value_has_one_outcome() {
    let result = converted(
        "feature = [{ type = 'AnchorageArea', area = '0 0, 5 5', categoryOfAnchorage = [1, 14], interoperabilityIdentifier = 'urn:x' },
                    { type = 'TextPlacement', point = '1 1', textType = 1 }]",
    );
    assert_eq!(result.ledger.features, Tally { total: 2, converted: 1, text: 0, dropped: 1 });
    assert_eq!(result.ledger.values, Tally { total: 4, converted: 1, text: 1, dropped: 2 });
}

#[test]
fn what_no_rule_knows_is_left_out_with_an_action() {
    let result = converted(
        "feature = [{ type = 'Kraken', point = '1 1', colour = 2 },
                    { type = 'Wreck', point = '2 2', tentacles = 8, categoryOfWreck = 99, valueOfSounding = 'deep', links = 'Haunting theGhost w' },
                    { type = 'Spring', id = 'w', point = '3 3' }]",
    );
    for (code, count) in
        [("unknown-feature", 1), ("unknown-attribute", 1), ("bad-value", 2), ("unknown-association", 1)]
    {
        assert_eq!(result.said(code).len(), count, "{code}");
    }
    assert_eq!(result.value(Class::WRECKS, Attr::VALSOU), None);
    assert!(
        result.findings.iter().filter(|finding| !finding.sources.is_empty()).all(|finding| finding.position.is_some())
    );
}

#[test]
fn a_lost_restriction_or_clearance_is_an_action() {
    let result = converted(
        "feature = [{ type = 'PipelineSubmarineOnLand', line = '0 0, 5 5', restriction = [1, 5] },
                    { type = 'Landmark', point = '1 1', verticalClearanceFixed.verticalClearanceValue = 22 }]",
    );
    let said = result.said("safety-value-lost");
    assert!(said[0].contains("Trawling Prohibited (5)") && said[1].contains("22"), "{said:?}");
}

#[test]
fn shared_information_that_one_feature_cannot_hold_is_reported_for_that_feature() {
    let result = converted(
        "information = [{ type = 'NauticalInformation', id = 'n', pictorialRepresentation = '101AA00PIC.TIF' }]
         feature = [{ type = 'Landmark', point = '1 1', links = 'AdditionalInformation theInformation n' },
                    { type = 'Spring', point = '2 2', links = 'AdditionalInformation theInformation n' }]",
    );
    let lost: Vec<_> = result.findings.iter().filter(|finding| finding.kind.code == "value-not-converted").collect();
    assert_eq!(lost.iter().map(|finding| &finding.sources).collect::<Vec<_>>(), [&[1]]);
    assert!(result.value(Class::LNDMRK, Attr::PICREP).is_some());
}

#[test]
fn text_on_a_coverage_that_needs_no_scale_object_is_reported() {
    let result = converted(
        "feature = [{ type = 'DataCoverage', area = '0 0, 5 5', optimumDisplayScale = 22000, information.text = 'Trial' }]",
    );
    assert!(result.findings.iter().any(|finding| finding.message.contains("Trial")));
    assert_eq!(result.ledger.values, Tally { total: 2, converted: 1, text: 0, dropped: 1 });
}

#[test]
fn a_danger_with_a_primitive_that_its_class_lacks_is_kept_as_a_point() {
    let result = converted(
        "feature = [{ type = 'UnderwaterAwashRock', area = '1 1, 3 3', valueOfSounding = 2 }, { type = 'Wreck' }]",
    );
    assert_eq!((result.the(Class::UWTROC).primitive, result.value(Class::UWTROC, Attr::VALSOU)), (1, Some("2")));
    assert_eq!(result.said("unsuitable-geometry").len(), 2);
}

#[test]
fn names_without_usage_are_one_finding_until_the_profile_converts_them() {
    let source = "feature = [{ type = 'Lake', area = '0 0, 1 1', featureName.name = 'Upper' }, { type = 'Spring', point = '3 3', featureName.name = 'Warm' },
                             { type = 'Berth', point = '4 4', featureName.name = 'No 4' }]";
    let result = converted(source);
    assert_eq!(
        result
            .findings
            .iter()
            .filter(|finding| finding.kind.code == "name-without-usage")
            .map(|finding| finding.sources.len())
            .collect::<Vec<_>>(),
        [2]
    );
    assert_eq!(
        (result.value(Class::LAKARE, Attr::OBJNAM), result.value(Class::BERTHS, Attr::OBJNAM)),
        (None, Some("No 4"))
    );
    let mut profile = Profile::default();
    profile.text.names_without_usage = true;
    assert_eq!(converted_with(source, &profile).value(Class::LAKARE, Attr::OBJNAM), Some("Upper"));
}

#[test]
fn several_seasons_leave_the_object_visible_all_year() {
    let result = converted(
        "feature = [{ type = 'SafeWaterBuoy', point = '1 1', periodicDateRange = [{ dateStart = '----04--', dateEnd = '----05--' }, { dateStart = '----0901', dateEnd = '----1015' }] }]",
    );
    assert_eq!(result.value(Class::BOYSAW, Attr::PERSTA), None);
    assert_eq!(
        result.value(Class::BOYSAW, Attr::INFORM),
        Some("In season from April until May; In season from 1 September until 15 October")
    );
    assert_eq!(result.said("several-seasons").len(), 1);
}
