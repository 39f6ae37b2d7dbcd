use super::*;

fn disputes(first: &str, second: &str) -> Chart {
    Chart::of(
        &(sea()
            + &area("TerritorialSeaArea", first, "inDispute = true")
            + &area("ExclusiveEconomicZone", second, "inDispute = true")),
    )
}

#[test]
fn disputes_that_overlap_share_one_caution() {
    for (second, expected) in
        [("1 1, 5 5", vec![16]), ("3 3, 7 7", vec![28]), ("2 2, 3 3", vec![16]), ("6 6, 8 8", vec![4, 16])]
    {
        let chart = disputes("1 1, 5 5", second);
        let expected: Vec<_> = expected.into_iter().map(|size| ("In dispute", size)).collect();
        assert_eq!(chart.areas(Class::CTNARE, Attr::INFORM), expected, "{second}");
        assert_eq!(chart.size(chart.one(Class::TESARE)), 16);
    }
}

#[test]
fn an_area_not_in_dispute_has_no_caution() {
    assert!(
        Chart::of(&(sea() + &area("TerritorialSeaArea", "1 1, 5 5", "inDispute = false")))
            .all(Class::CTNARE)
            .is_empty()
    );
}

#[test]
fn a_pilotage_district_goes_only_if_it_coincides_with_a_harbour() {
    for (district, stays) in
        [("1 1, 5 5", false), ("1 1, 3 1, 5 1, 5 5, 1 5", false), ("1 1, 5 1, 5 5", true), ("2 2, 4 4", true)]
    {
        let chart = Chart::of(
            &(sea() + &area("HarbourAreaAdministrative", "1 1, 5 5", "") + &area("PilotageDistrict", district, "")),
        );
        assert_eq!(chart.all(Class::ADMARE).len(), usize::from(stays), "{district}");
        assert_eq!(chart.findings(&kinds::DISTRICT_IS_HARBOUR).len(), usize::from(!stays));
    }
}
