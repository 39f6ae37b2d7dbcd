//! Each intervention that Table A-1 lists is either made automatically or reported.

use std::collections::BTreeMap;

use serde::Deserialize;
use toml::{Table, Value};

use super::Chart;
use crate::finding::Finding;
use crate::profile::Profile;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Interventions {
    row: Vec<Row>,
    sample: BTreeMap<String, Sample>,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Row {
    r#type: String,
    /// The kind of geometry; by default a point.
    on: Option<String>,
    /// For an information type, the feature that it belongs to.
    of: Option<String>,
    given: Table,
    ashore: bool,
    lost: String,
    kept: String,
    done: String,
    gives: Option<String>,
    reported: Option<String>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Sample {
    value: Value,
    result: Option<String>,
    loses: Option<String>,
}

impl Row {
    /// The row's feature, first in a cell with a sea around it.
    fn chart(&self, attribute: Option<(&str, &Value)>) -> Chart {
        let mut keys = self.given.clone();
        keys.extend(attribute.map(|(name, value)| (name.split('/').next().unwrap().into(), value.clone())));
        let keys: String = keys.iter().map(|(key, value)| format!("{key} = {value}, ")).collect();
        let geometry = match self.on.as_deref().unwrap_or("point") {
            "point" => "point = '5 5'",
            "line" => "line = '2 2, 8 8'",
            "area" => "area = '2 2, 8 8'",
            "soundings" => "soundings = '5 5 7'",
            "nothing" => "",
            other => panic!("{other} is not a geometry"),
        };
        let own = format!("type = '{}', {keys}", self.r#type);
        let (header, feature) = match &self.of {
            Some(owner) => (
                format!("information = [{{ {own} id = 'it' }}]"),
                format!("type = '{owner}', links = 'AdditionalInformation theInformation it', "),
            ),
            None => (String::new(), own),
        };
        let skin = if self.ashore { "LandArea" } else { "DepthArea" };
        let sea = format!(
            "{{ type = 'DataCoverage', area = '0 0, 10 10', optimumDisplayScale = 12000 }}, {{ type = '{skin}', area = '0 0, 10 10' }}"
        );
        Chart::with(&header, &format!("{{ {feature} {geometry} }}, {sea}"), &Profile::default())
    }

    fn faults(&self, samples: &BTreeMap<String, Sample>) -> Vec<String> {
        let (mut faults, plain) = (Vec::new(), self.chart(None));
        for name in self.lost.split_whitespace() {
            let sample = samples.get(name);
            let chart = self.chart(Some((name, sample.map_or(&Value::Integer(1), |sample| &sample.value))));
            let lost = sample.and_then(|sample| sample.loses.as_deref()).unwrap_or(name);
            if !findings(&chart).any(|finding| finding.message.contains(lost)) {
                faults.push(format!("no finding names {lost}"));
            }
        }
        for name in self.kept.split_whitespace() {
            let chart = self.chart(Some((name, samples.get(name).map_or(&Value::Integer(1), |sample| &sample.value))));
            if chart.0.cell.features == plain.0.cell.features
                || chart.0.ledger.values.dropped > plain.0.ledger.values.dropped
            {
                faults.push(format!("{name} is not kept"));
            }
        }
        for name in self.done.split_whitespace() {
            let (chart, result) =
                (self.chart(Some((name, &samples[name].value))), samples[name].result.as_ref().unwrap());
            let mut values = chart.0.cell.features.iter().flat_map(|object| object.attributes.iter());
            if !values.any(|(attribute, value)| format!("{attribute}={value}").contains(result)) {
                faults.push(format!("{name} does not give {result}"));
            }
        }
        let primitive = |code: u8| ["point", "line", "area"].get(usize::from(code) - 1).unwrap_or(&"none");
        let mut objects =
            plain.0.cell.features.iter().map(|object| format!("{} {}", object.class, primitive(object.primitive)));
        if let Some(wanted) = self.gives.as_ref().filter(|&wanted| !objects.any(|object| object == *wanted)) {
            faults.push(format!("there is no {wanted}"));
        }
        if let Some(wanted) = &self.reported {
            let rank = ["action", "check", "note"].iter().position(|severity| severity == wanted).unwrap();
            if !findings(&plain).any(|finding| finding.kind.severity as usize <= rank) {
                faults.push(format!("there is no {wanted} finding"));
            }
        }
        faults
    }
}

/// Those on the row's feature.
fn findings(chart: &Chart) -> impl Iterator<Item = &Finding> {
    chart.0.findings.iter().filter(|finding| finding.sources.contains(&0))
}

#[test]
fn every_intervention_is_made_or_reported() {
    let table: Interventions = toml::from_str(include_str!("table_a1.toml")).unwrap();
    let faults = table
        .row
        .iter()
        .flat_map(|row| row.faults(&table.sample).into_iter().map(|fault| format!("{}: {fault}", row.r#type)));
    let faults: Vec<_> = faults.collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
