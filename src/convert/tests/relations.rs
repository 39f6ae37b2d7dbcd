use crate::convert::testing::converted;
use crate::s57::{Attr, Class};

#[test]
fn an_association_counts_once_whichever_end_stores_it() {
    for (structure, equipment) in [
        ("'StructureEquipment theEquipment l'", "[]"),
        ("[]", "'StructureEquipment theStructure b'"),
        ("'StructureEquipment theEquipment l'", "'StructureEquipment theStructure b'"),
    ] {
        let result = converted(&format!(
            "feature = [{{ type = 'LightAllAround', id = 'l', point = '1 1', links = {equipment} }},
                        {{ type = 'LateralBuoy', id = 'b', point = '1 1', links = {structure} }}]"
        ));
        assert_eq!(result.related(result.the(Class::BOYLAT)), [Class::LIGHTS]);
        assert_eq!(result.related(result.the(Class::LIGHTS)), []);
    }
}

#[test]
fn equipment_on_equipment_is_a_slave_of_the_structure_and_takes_its_dates() {
    let result = converted(
        "feature = [
            { type = 'LateralBeacon', point = '1 1', fixedDateRange.dateEnd = '20400101', links = 'StructureEquipment theEquipment d' },
            { type = 'Daymark', id = 'd', point = '1 1', links = 'StructureEquipment theEquipment l' },
            { type = 'LightAllAround', id = 'l', point = '1 1' }]",
    );
    assert_eq!(result.related(result.the(Class::BCNLAT)), [Class::DAYMAR, Class::LIGHTS]);
    assert_eq!(result.related(result.the(Class::DAYMAR)), []);
    assert_eq!(result.value(Class::LIGHTS, Attr::DATEND), Some("20400101"));
}

#[test]
fn a_slave_has_one_master_and_circles_are_broken() {
    let result = converted(
        "feature = [
            { type = 'LateralBeacon', point = '1 1', links = 'StructureEquipment theEquipment f' },
            { type = 'Landmark', point = '1 1', links = 'StructureEquipment theEquipment f' },
            { type = 'FogSignal', id = 'f', point = '1 1' },
            { type = 'Daymark', id = 'd', point = '2 2', links = 'StructureEquipment theEquipment l' },
            { type = 'LightAllAround', id = 'l', point = '2 2', links = 'StructureEquipment theEquipment d' }]",
    );
    assert_eq!(result.cell.features.iter().map(|feature| feature.relations.len()).sum::<usize>(), 2);
    assert_eq!(result.said("relation-not-kept").len(), 2);
}

#[test]
fn collections_nest_and_one_of_a_single_member_gives_way_to_it() {
    let result = converted(
        "feature = [
            { type = 'TrafficSeparationScheme', foid = 50, iMOAdopted = true, links = ['TrafficSeparationSchemeAggregation theComponent pair lone', 'AidsToNavigationAssociation theComponent buoy'] },
            { type = 'TrafficSeparationScheme', id = 'pair', links = 'TrafficSeparationSchemeAggregation theComponent a b' },
            { type = 'DeepWaterRoute', id = 'lone', foid = 51, area = '0 5, 9 9', featureName.name = 'Deep', links = 'DeepWaterRouteAggregation theComponent c' },
            { type = 'TrafficSeparationSchemeLanePart', id = 'a', area = '0 0, 9 2' },
            { type = 'SeparationZoneOrLine', id = 'b', line = '0 3, 9 3' },
            { type = 'DeepWaterRoutePart', id = 'c', area = '0 5, 9 9' },
            { type = 'SafeWaterBuoy', id = 'buoy', point = '4 4' }]",
    );
    let top = result.cell.features.iter().find(|feature| feature.foid.number == 50).unwrap();
    assert_eq!(result.related(top), [Class::C_AGGR, Class::DWRTPT]);
    assert_eq!(result.related(result.the(Class::C_ASSO)), [Class::C_AGGR, Class::BOYSAW]);
    assert_eq!(result.the(Class::SEAARE).foid.number, 51);
    assert_eq!(result.value(Class::TSSLPT, Attr::CATTSS), Some("1"));
    assert_eq!(result.said("single-member").len(), 1);
}

#[test]
fn collections_that_contain_each_other_end_in_a_finding() {
    let result = converted(
        "feature = [
            { type = 'IslandGroup', id = 'x', links = 'IslandAggregation theComponent y a b' },
            { type = 'IslandGroup', id = 'y', links = 'IslandAggregation theComponent x a b' },
            { type = 'LandArea', id = 'a', point = '1 1' }, { type = 'LandArea', id = 'b', point = '2 2' }]",
    );
    let mut sizes: Vec<_> = result.of(Class::C_AGGR).iter().map(|group| group.relations.len()).collect();
    sizes.sort_unstable();
    assert_eq!(sizes, [2, 3]);
    assert_eq!(result.said("broken-association").len(), 1);
}

#[test]
fn an_ais_aid_with_no_association_finds_its_structure_by_position_or_is_reported() {
    let result = converted(
        "feature = [{ type = 'PhysicalAISAidToNavigation', point = '1 1' }, { type = 'SafeWaterBuoy', point = '1 1' },
                    { type = 'PhysicalAISAidToNavigation', point = '2 2' }]",
    );
    assert_eq!(
        result.value(Class::BOYSAW, Attr::INFORM),
        Some("Automatic Identification System (AIS) aid to navigation")
    );
    assert_eq!(result.said("feature-not-converted").len(), 1);
    assert_eq!((result.ledger.features.text, result.ledger.features.dropped), (1, 1));
}

#[test]
fn a_sector_keeps_its_foid_when_another_goes() {
    let light = |sectors: &[u16]| {
        let sector = |from| {
            format!(
                "{{ colour = 1, sectorLimit = {{ sectorLimitOne.sectorBearing = {from}, sectorLimitTwo.sectorBearing = {} }} }}",
                from + 10
            )
        };
        let sectors = sectors.iter().map(sector).collect::<Vec<_>>().join(", ");
        converted(&format!(
            "feature = [{{ type = 'LightSectored', point = '1 1', sectorCharacteristics.lightSector = [{sectors}] }}]"
        ))
    };
    let last = |result: &crate::convert::Converted| {
        result.of(Class::LIGHTS).iter().find(|light| light.attributes.get(Attr::SECTR1) == Some("30")).unwrap().foid
    };
    assert_eq!(last(&light(&[10, 20, 30])), last(&light(&[10, 30])));
}

#[test]
fn a_repeated_foid_is_kept_once() {
    let result = converted(
        "feature = [{ type = 'Spring', foid = 7, point = '1 1' }, { type = 'Bollard', foid = 7, point = '2 2' }]",
    );
    assert_eq!(result.the(Class::SPRING).foid.number, 7);
    assert_ne!(result.the(Class::MORFAC).foid, result.the(Class::SPRING).foid);
    assert_eq!(result.said("foid-repeated").len(), 1);
}

#[test]
fn a_route_with_aids_and_no_parts_keeps_its_name_on_the_association() {
    let result = converted(
        "feature = [{ type = 'TwoWayRoute', foid = 9, featureName = { name = 'North', nameUsage = 1 }, links = 'AidsToNavigationAssociation theComponent a b' },
                    { type = 'LateralBuoy', id = 'a', point = '1 1' }, { type = 'LateralBuoy', id = 'b', point = '2 2' }]",
    );
    assert_eq!((result.the(Class::C_ASSO).foid.number, result.value(Class::C_ASSO, Attr::OBJNAM)), (9, Some("North")));
    assert_eq!(result.ledger.values.dropped, 0);
}
