//! The examples of values that S-57 writes in a form of its own.

use super::Chart;
use crate::s57::{Attr, Class};

#[test]
fn lists_keep_their_order_and_single_values_the_first_2_4_1() {
    let buoy = Chart::single("LateralBuoy", "point = '1 1', colour = [4, 3, 4], colourPattern = 1");
    assert_eq!(buoy.attributes(Class::BOYLAT), ["BOYSHP= CATLAM= COLOUR=4,3,4 COLPAT=1"]);
    let ferry = Chart::single("FerryRoute", "line = '0 0, 1 1', categoryOfFerry = [2, 1]");
    assert_eq!(ferry.attributes(Class::FERYRT), ["CATFRY=2"]);
}

#[test]
fn dates_lose_their_trailing_dashes_2_4_8() {
    let chart = Chart::single(
        "AnchorageArea",
        "point = '1 1', fixedDateRange = { dateStart = '202401--', dateEnd = '2030----' },
         periodicDateRange = { dateStart = '----0401', dateEnd = '----10--' }",
    );
    assert_eq!(chart.attributes(Class::ACHARE), ["DATEND=2030 DATSTA=202401 PEREND=--1031 PERSTA=--0401"]);
}

#[test]
fn radar_conspicuous_2_4_11() {
    for (flag, value) in [(true, "1"), (false, "2")] {
        let chart = Chart::single("SiloTank", &format!("point = '1 1', radarConspicuous = {flag}"));
        assert_eq!(chart.value(Class::SILTNK, Attr::CONRAD), Some(value));
    }
}

#[test]
fn first_listed_nature_of_a_coast_5_3() {
    for (natures, category) in [("4", "3"), ("5", "4"), ("7", "5"), ("14", "9"), ("17", "11"), ("[1, 7, 4]", "5")] {
        let chart = Chart::single("Coastline", &format!("line = '0 0, 1 1', natureOfSurface = {natures}"));
        assert_eq!(chart.value(Class::COALNE, Attr::CATCOA), Some(category), "{natures}");
    }
}

#[test]
fn categories_of_bridge_6_6() {
    for (opens, keys, expected) in [
        (false, "", "1"),
        (true, "categoryOfOpeningBridge = ''", "2"),
        (true, "categoryOfOpeningBridge = 3", "2,3"),
        (true, "categoryOfOpeningBridge = 4", "2,4"),
        (true, "categoryOfOpeningBridge = 5", "2,5"),
        (false, "bridgeConstruction = 3", "1,6"),
        (true, "categoryOfOpeningBridge = 7", "2,7"),
        (false, "bridgeConstruction = 5", "1,8"),
        (false, "bridgeFunction = 3", "1,9"),
        (false, "bridgeConstruction = 2", "1,10"),
        (false, "bridgeFunction = 4", "1,11"),
        (false, "bridgeConstruction = 4", "1,12"),
        (true, "bridgeConstruction = 3", "2,6"),
    ] {
        let chart = Chart::single("Bridge", &format!("line = '0 0, 1 1', openingBridge = {opens}, {keys}"));
        assert_eq!(chart.value(Class::BRIDGE, Attr::CATBRG), Some(expected), "{keys}");
    }
}

fn tidal_panel(station: &str, hours: impl Iterator<Item = usize>) -> String {
    const DIRECTIONS: [u16; 13] = [124, 128, 125, 116, 110, 95, 20, 320, 315, 300, 268, 200, 165];
    const RATES: [f64; 13] = [2.2, 2.1, 2.9, 2.8, 2.0, 0.6, 0.2, 1.9, 2.1, 2.8, 2.6, 2.4, 2.5];
    let stream = |at: usize| {
        let (direction, rate, hour) = (DIRECTIONS[at], RATES[at], at as i32 - 6);
        format!(
            "{{ orientation = {{ orientationValue = {direction} }}, speedMaximum = {rate}, timeRelativeToTide = {hour} }}"
        )
    };
    let streams = hours.map(stream).collect::<Vec<_>>().join(", ");
    let keys = format!(
        "point = '1 1', {station}, tidalStreamPanelValues = {{ referenceTide = 1, tidalStreamValue = [{streams}] }}"
    );
    Chart::single("TidalStreamPanelData", &keys).value(Class::TS_PAD, Attr::TS_TSP).unwrap().into()
}

#[test]
fn tidal_stream_panel_10_5() {
    assert_eq!(
        tidal_panel("stationNumber = '63230', stationName = 'Darwin'", (0..13).rev()),
        "63230,Darwin,HW,124,2.2,128,2.1,125,2.9,116,2.8,110,2.0,095,0.6,020,0.2,320,1.9,315,2.1,300,2.8,268,2.6,200,2.4,165,2.5"
    );
    assert_eq!(
        tidal_panel("stationName = 'Darwin'", [1, 12].into_iter()),
        format!(",Darwin,HW,,,128,2.1,{}165,2.5", ",".repeat(20))
    );
}

#[test]
fn fine_sand_and_mud_over_rock_12_1() {
    let chart = Chart::single(
        "SeabedArea",
        "point = '1 1', surfaceCharacteristics = [{ natureOfSurface = 4, natureOfSurfaceQualifyingTerms = 1 },
            { natureOfSurface = 1 }, { natureOfSurface = 9, underlyingLayer = 1 }]",
    );
    assert_eq!(chart.attributes(Class::SBDARE), ["NATQUA=1,/ NATSUR=4,1/9"]);
}

#[test]
fn communication_channels_27_77() {
    let chart = Chart::single(
        "PilotBoardingPlace",
        "point = '1 1', communicationChannel = ['[VHF0007]', '[NBPD5555]', '[VHF0016]']",
    );
    assert_eq!(chart.attributes(Class::PILBOP), ["COMCHA=[07];[16] INFORM=Communication channel [NBPD5555]"]);
}

#[test]
fn uncertainty_is_the_fixed_part_and_the_factor_times_the_depth_28_27() {
    let keys = "point = '1 1', valueOfSounding = 20, verticalUncertainty = { uncertaintyFixed = 0.5, uncertaintyVariableFactor = 0.01 }";
    assert_eq!(Chart::single("MarineFarmCulture", keys).value(Class::MARCUL, Attr::SOUACC), Some("0.7"));
}

#[test]
fn radar_wave_lengths_29_16() {
    let keys = "point = '1 1', radarWaveLength = [{ radarBand = 'X', waveLengthValue = 0.03 }, { radarBand = 'S', waveLengthValue = 0.1 }]";
    assert_eq!(Chart::single("RadarTransponderBeacon", keys).value(Class::RTPBCN, Attr::RADWAL), Some("0.03-X,0.10-S"));
}

#[test]
fn signal_sequence_29_25() {
    let keys = "point = '1 1', signalSequence = [{ signalDuration = 0.8, signalStatus = 1 }, { signalDuration = 2.2, signalStatus = 2 },
        { signalDuration = 0.8, signalStatus = 1 }, { signalDuration = 5.2, signalStatus = 2 }]";
    assert_eq!(Chart::single("FogSignal", keys).value(Class::FOGSIG, Attr::SIGSEQ), Some("00.8+(02.2)+00.8+(05.2)"));
}
