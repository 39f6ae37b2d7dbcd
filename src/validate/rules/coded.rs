//! Values that have a form of their own (S-57 Appendix A, Chapter 2).

use crate::s57::{Attr, Class};
use crate::validate::chart::Object;
use crate::validate::check::*;

/// The reference station's number, name and water level, then a direction and a rate for each of 13 hours.
const PANEL_VALUES: usize = 29;
/// Check 1776: the one SIGGRP that each of these LITCHR takes.
const GROUPS: [(&[u16], &str); 2] = [(&[6, 7], "(1)"), (&[9, 10, 11, 28], "()")];

pub fn check(object: &Object, fault: &mut impl FnMut(Check, String)) {
    for (attribute, value) in object.attributes.iter().filter(|(_, value)| !value.is_empty()) {
        match (attribute, object.class) {
            (Attr::SIGSEQ, _) => check_sequence(object, value, fault),
            (Attr::TS_TSP, _) => check_panel(value, fault),
            (Attr::SIGGRP, Class::FOGSIG | Class::RTPBCN) if !(value.starts_with('(') && value.ends_with(')')) => {
                fault(E542, format!("SIGGRP is {value}"));
            }
            (Attr::SIGGRP, Class::LIGHTS) => {
                if let Some((_, group)) = GROUPS.iter().find(|it| object.has(Attr::LITCHR, it.0) && value != it.1) {
                    fault(W1776, format!("SIGGRP is {value}, not {group}"));
                }
            }
            (Attr::NATSUR, Class::SBDARE) if !value.bytes().all(|byte| matches!(byte, b'0'..=b'9' | b',' | b'/')) => {
                fault(E1673A, format!("NATSUR is `{value}`"));
            }
            (Attr::CLSNAM, Class::NEWOBJ) => {
                let [text, definition] = [Attr::INFORM, Attr::CLSDEF].map(|of| object.attributes.get(of).unwrap_or(""));
                if !text.starts_with(value) || !text.contains(definition) {
                    fault(W562, format!("INFORM is `{text}`"));
                }
            }
            _ => {}
        }
    }
}

/// Seconds of light or sound, and in brackets those between, joined by `+`.
fn check_sequence(object: &Object, sequence: &str, fault: &mut impl FnMut(Check, String)) {
    let seconds = |interval: &str| {
        let number = interval.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).unwrap_or(interval);
        number.parse::<f64>().ok().filter(|_| number.bytes().all(|byte| matches!(byte, b'0'..=b'9' | b'.')))
    };
    let Some(sum) = sequence.split('+').map(seconds).sum::<Option<f64>>() else {
        return fault(E557, format!("SIGSEQ is `{sequence}`"));
    };
    if let Some(period) = object.attributes.number(Attr::SIGPER).filter(|period| (period - sum).abs() > 0.005) {
        fault(E558, format!("SIGPER is {period}, and {sequence} takes {sum:.2} s"));
    }
}

fn check_panel(panel: &str, fault: &mut impl FnMut(Check, String)) {
    let values: Vec<&str> = panel.split(',').collect();
    if values.len() != PANEL_VALUES {
        fault(E543A, format!("it has {} commas", values.len() - 1));
    }
    let [_, name, level, streams @ ..] = &values[..] else { return };
    // Names of places have spaces, hyphens and the like.
    if !name.contains(char::is_alphabetic) || name.contains(|character: char| character.is_ascii_digit()) {
        fault(E543C, format!("the name is `{name}`"));
    }
    if !matches!(*level, "HW" | "LW") {
        fault(E543D, format!("the level is `{level}`"));
    }
    let is_direction = |text: &&&str| text.parse::<u16>().is_ok_and(|degrees| degrees <= 360);
    if let Some(direction) = streams.iter().step_by(2).find(|text| !is_direction(text)) {
        fault(W543E, format!("a direction is `{direction}`"));
    }
    let is_rate = |text: &&&str| text.parse::<f64>().is_ok_and(|knots| (0.0..=20.0).contains(&knots));
    if let Some(rate) = streams.iter().skip(1).step_by(2).find(|text| !is_rate(text)) {
        fault(W543F, format!("a rate is `{rate}`"));
    }
}
