//! TS_TSP (Annex C 10.5).

use super::{Cited, Filling, Reason, present, text_of, with_decimals};
use crate::finding::Severity;
use crate::s101::{Attribute, AttributeList};

/// Streams are given for each hour from six before the reference tide to six after.
const HOURS: std::ops::RangeInclusive<i8> = -6..=6;

pub(super) fn panel<'a>(filling: &mut Filling<'a, '_>, panels: &[&'a Attribute], cited: Cited<'a>) {
    let [panel, surplus @ ..] = panels else { return };
    surplus.iter().for_each(|panel| filling.lose(panel, Reason::Surplus, cited.clause));

    let station = ["stationNumber", "stationName"]
        .map(|code| filling.inputs.iter().map(|input| input.attribute).find(|own| own.code == code));
    let mut sources = present(station);
    let mut fields: Vec<String> =
        station.iter().map(|&part| text_of(part).replace(", ", " ").replace(',', " ")).collect();
    let mut tide = None;
    let mut streams: Vec<Option<[String; 2]>> = HOURS.map(|_| None).collect();
    for part in panel.children() {
        match part.code.as_str() {
            "referenceTide" if tide.is_none() => {
                tide = filling.word(part);
                match tide {
                    Some(_) => sources.push(part),
                    None => filling.lose(part, Reason::BadValue, cited.clause),
                }
            }
            "tidalStreamValue" => {
                let hour = part.children().number("timeRelativeToTide");
                match HOURS.zip(&mut streams).find(|(slot, stream)| Some(f64::from(*slot)) == hour && stream.is_none())
                {
                    Some((_, slot)) => *slot = Some(stream(filling, part, &mut sources, cited)),
                    None => filling.lose_as(part, Reason::NoPlace, cited.clause, Some(Severity::Check)),
                }
            }
            _ => filling.convert_parts([part], cited),
        }
    }
    fields.push(tide.unwrap_or_default());
    fields.extend(streams.into_iter().flat_map(Option::unwrap_or_default));
    filling.put(&sources, cited.to(), &fields.join(","), cited);
}

/// One hour's direction and rate.
fn stream<'a>(
    filling: &mut Filling<'a, '_>,
    stream: &'a Attribute,
    sources: &mut Vec<&'a Attribute>,
    cited: Cited<'a>,
) -> [String; 2] {
    let [orientation, plain, rate, hour] =
        filling.parts(stream, ["orientation", "orientationValue", "speedMaximum", "timeRelativeToTide"], cited);
    let wrapped = orientation.and_then(|orientation| match orientation.children() {
        [] => Some(orientation),
        _ => filling.parts(orientation, ["orientationValue"], cited)[0],
    });
    if let (Some(_), Some(plain)) = (wrapped, plain) {
        filling.lose(plain, Reason::Surplus, cited.clause);
    }
    let direction = wrapped.or(plain);
    sources.extend(hour);
    let mut number = |part: Option<&'a Attribute>| {
        let number = part?.number().filter(|number| (0.0..=360.0).contains(number));
        match number.is_some() || text_of(part).is_empty() {
            true => sources.extend(part),
            false => filling.lose(part?, Reason::BadValue, cited.clause),
        }
        number
    };
    let direction = number(direction)
        .map(|degrees| format!("{}{degrees}", "0".repeat(usize::from(degrees < 10.0) + usize::from(degrees < 100.0))));
    [direction.unwrap_or_default(), number(rate).map(|knots| with_decimals(knots, 1)).unwrap_or_default()]
}
