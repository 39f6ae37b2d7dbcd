//! A cell of any size: bands of depth with zigzag contours, strewn with soundings, pontoons, rocks and lit buoys.

use s101_to_s57::testing::s101_sequence;

const BANDS: usize = 10;
/// Plots along each band in a cell of about 4 MB.
const PLOTS: usize = 270;
const PLOT: usize = 100;

/// The bands grow longer with `times`, so each depth area has that many times the vertices and the pontoons.
pub fn cell(times: usize) -> Vec<u8> {
    let (width, height) = (PLOTS * times * PLOT, BANDS * PLOT);
    let contour = |band: usize| -> Vec<String> {
        let zigzag = |x: usize| if band.is_multiple_of(BANDS) { 0 } else { x / 5 % 2 * 3 };
        (0..=width).step_by(5).map(|x| format!("{x} {}", band * PLOT + zigzag(x))).collect()
    };
    let mut text = String::from("unit = 0.00001\n");
    let mut feature = |kind: &str, body: String| text += &format!("[[feature]]\ntype = '{kind}'\n{body}\n");
    let everywhere = format!("area = '0 0, {width} {height}'");
    feature("DataCoverage", format!("{everywhere}\noptimumDisplayScale = 12000"));
    feature("NavigationalSystemOfMarks", format!("{everywhere}\nmarksNavigationalSystemOf = 1"));
    feature("QualityOfBathymetricData", format!("{everywhere}\nzoneOfConfidence.categoryOfZoneOfConfidenceInData = 3"));
    for band in 0..BANDS {
        let (ring, depth) = (contour(band).into_iter().chain(contour(band + 1).into_iter().rev()), band * 2);
        let range = format!("depthRangeMinimumValue = {depth}\ndepthRangeMaximumValue = {}", depth + 2);
        feature("DepthArea", format!("area = '{}'\n{range}", ring.collect::<Vec<_>>().join(", ")));
        if band > 0 {
            feature("DepthContour", format!("line = '{}'\nvalueOfDepthContour = {depth}", contour(band).join(", ")));
        }
        for (plot, x) in (0..width).step_by(PLOT).enumerate() {
            let y = band * PLOT;
            let soundings =
                (0..30).map(|n| format!("{} {} {depth}.{}", x + 5 + n % 10 * 9, y + 55 + n / 10 * 12, 1 + n % 9));
            feature(
                "Sounding",
                format!("soundings = '{}'\nscaleMinimum = 21999", soundings.collect::<Vec<_>>().join(", ")),
            );
            // One pontoon in ten lies across a contour.
            let south = if band > 0 && plot % 10 == 0 { y - 10 } else { y + 10 };
            feature("Pontoon", format!("area = '{} {south}, {} {}'", x + 12, x + 18, y + 40));
            feature(
                "UnderwaterAwashRock",
                format!("point = '{} {}'\nvalueOfSounding = {depth}.5\nwaterLevelEffect = 3", x + 40, y + 20),
            );
            let (point, light) = (format!("point = '{} {}'", x + 70, y + 30), format!("light-{band}-{plot}"));
            let name = format!("featureName = {{ name = 'No {plot}', language = 'eng', nameUsage = 1 }}");
            let buoy = "buoyShape = 2\ncategoryOfLateralMark = 1\ncolour = 3\ntopmark.topmarkDaymarkShape = 5";
            feature(
                "LateralBuoy",
                format!("{point}\n{buoy}\n{name}\nlinks = 'StructureEquipment theEquipment {light}'"),
            );
            let rhythm = "rhythmOfLight = { lightCharacteristic = 2, signalGroup = '(1)', signalPeriod = 4 }";
            feature("LightAllAround", format!("id = '{light}'\n{point}\ncolour = 3\n{rhythm}"));
        }
    }
    s101_sequence(&[&text]).remove(0).1
}
