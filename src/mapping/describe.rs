//! Rules in words, for `mappings explain` and the conformance page.

use super::Tables;
use super::notation::Assignments;
use super::schema::{AssociationRule, AttributeRule, CompanionRelation, ObjectRule, Relationship, ValueRule};
use crate::mapping::Step;

/// One rule in words.
pub struct Description<'a> {
    pub clause: &'a str,
    pub name: &'a str,
    pub family: &'static str,
    pub statements: Vec<String>,
    pub departures: Vec<&'a str>,
}

/// Every rule, in the order of Annex C.
pub fn all(tables: &Tables) -> Vec<Description<'_>> {
    let objects =
        [("feature", &tables.features), ("companion", &tables.companions), ("information type", &tables.information)];
    let mut all = Vec::new();
    for (family, rules) in objects {
        all.extend(rules.iter().map(|(name, rule)| Description {
            clause: rule.clause.as_deref().unwrap_or_default(),
            name,
            family,
            statements: object(rule),
            departures: std::iter::once(rule).chain(&rule.case).filter_map(|rule| rule.departure.as_deref()).collect(),
        }));
    }
    all.extend(tables.attributes.iter().map(|(name, rule)| Description {
        clause: rule.clause.as_deref().unwrap_or_default(),
        name,
        family: "attribute",
        statements: attribute(rule),
        departures: rule.departure.as_deref().into_iter().collect(),
    }));
    all.extend(tables.associations.iter().map(|(name, rule)| Description {
        clause: rule.clause.as_deref().unwrap_or_default(),
        name,
        family: "association",
        statements: vec![association(rule)],
        departures: rule.departure.as_deref().into_iter().collect(),
    }));
    all.sort_by_cached_key(|rule| (clause_order(rule.clause), rule.family != "feature", rule.name));
    all
}

pub fn clause_order(clause: &str) -> Vec<u32> {
    clause.split('.').map(|number| number.parse().unwrap_or(u32::MAX)).collect()
}

/// The rules for an S-101 name, or those that name an S-57 acronym. An error names the nearest S-101 name.
pub fn explain(tables: &Tables, name: &str) -> Result<String, String> {
    let squeezed: String = name.chars().filter(|c| c.is_alphanumeric() || *c == '_').collect();
    let names = |text: &String| {
        text.split(|c: char| !c.is_alphanumeric() && c != '_').any(|word| word.eq_ignore_ascii_case(&squeezed))
    };
    let all = all(tables);
    let (own, others): (Vec<_>, Vec<_>) = all.iter().partition(|rule| rule.name.eq_ignore_ascii_case(&squeezed));
    let is_acronym = crate::s57::Class::from_acronym(&squeezed.to_uppercase()).is_some()
        || crate::s57::Attr::from_acronym(&squeezed.to_uppercase()).is_some();
    if own.is_empty() && !is_acronym {
        let nearest =
            all.iter().min_by_key(|rule| strsim::levenshtein(&rule.name.to_lowercase(), &squeezed.to_lowercase()));
        return Err(format!(
            "`{name}` is not an S-101 or S-57 name; the nearest is `{}`",
            nearest.map_or("", |rule| rule.name)
        ));
    }
    // A feature's companions are part of its story; otherwise, whichever rule names it.
    let companions: Vec<_> =
        own.iter().filter_map(|rule| tables.features.get(rule.name)).flat_map(|rule| &rule.companions).collect();
    let is_feature = own.iter().any(|rule| rule.family == "feature") && !is_acronym;
    let related = others.into_iter().filter(|rule| match is_feature {
        true => rule.family == "companion" && companions.iter().any(|companion| *companion == rule.name),
        false => rule.statements.iter().any(names),
    });
    let paragraph = |rule: &Description| {
        let departures = rule.departures.iter().map(|departure| format!("Departure: {departure}"));
        let lines: String =
            rule.statements.iter().cloned().chain(departures).map(|line| format!("  {line}\n")).collect();
        format!("{} ({}, Annex C {})\n{lines}", rule.name, rule.family, rule.clause)
    };
    let paragraphs: Vec<_> = own.iter().copied().chain(related).map(paragraph).collect();
    Ok(if paragraphs.is_empty() {
        format!("No rule writes {}.\n", squeezed.to_uppercase())
    } else {
        paragraphs.join("\n")
    })
}

fn object(rule: &ObjectRule) -> Vec<String> {
    let mut said = Vec::new();
    if !rule.when.is_empty() || !rule.unless.is_empty() {
        let when = (!rule.when.is_empty()).then(|| format!("if {}", rule.when));
        let conditions: Vec<_> =
            when.into_iter().chain(rule.unless.iter().map(|unless| format!("unless {unless}"))).collect();
        said.push(format!("Applies {}.", conditions.join(", ")));
    }
    match rule.object {
        _ if rule.omit => said.push("Not converted.".into()),
        Some(class) => said.push(format!("Becomes {class}{}.", assigned(" with ", &rule.set))),
        None if !rule.set.is_empty() => said.push(format!("{}.", assigned("Sets ", &rule.set))),
        None => {}
    }
    said.extend(rule.each.last().map(|code| format!("One object for each {code}.")));
    said.extend(rule.relation.map(|relation| match relation {
        CompanionRelation::Slave => "It is a slave of the principal object.".into(),
        CompanionRelation::Peer => "It joins the principal object's collections.".into(),
    }));
    said.extend(
        (!rule.default.is_empty()).then(|| format!("{}.", assigned("Where the source has none, ", &rule.default))),
    );
    said.extend(rule.inform.iter().map(|text| format!("INFORM says \"{text}\".")));
    said.extend(rule.structure_inform.iter().map(|text| format!("INFORM of its structure says \"{text}\".")));
    said.extend(
        rule.take.iter().filter(|take| !take.is_empty()).map(|take| format!("Takes only {}.", take.join(", "))),
    );
    said.extend((!rule.drop.is_empty()).then(|| format!("Drops {}.", rule.drop.join(", "))));
    said.extend(rule.attribute.iter().map(local));
    said.extend(rule.steps.iter().map(|&done| step(done).into()));
    said.extend(rule.companions.iter().map(|name| format!("May add the companion {name}.")));
    for gift in &rule.give {
        let what = gift.take.as_ref().map_or("its attributes".into(), |take| take.join(", "));
        let whom = if gift.to.is_empty() { "members".into() } else { gift.to.join(" and ") };
        let unless: String = gift.unless.iter().map(|unless| format!(", unless {unless}")).collect();
        said.push(format!("Gives {what} to the {whom} of its {}{unless}.", gift.via));
        said.extend(gift.attribute.iter().map(local));
    }
    said.extend(rule.finding.iter().map(|finding| format!("Raises {}.", finding.code.code)));
    said.extend(rule.case.iter().map(|case| format!("Case: {}", object(case).join(" "))));
    said
}

fn step(step: Step) -> &'static str {
    match step {
        Step::CutIntoSkin => "It is cut into the Skin of the Earth.",
        Step::Widen => "A line becomes an area 0.3 mm wide.",
        Step::InnerPoint => "An area becomes a point inside it.",
        Step::Coverage => "All become the cell's M_COVR; an M_CSCL stays only where the scale is not the cell's.",
        Step::Datum => "It stays only where its datum is not the header's.",
        Step::BottomQuality => "Only the bottom layer stays, and unsurveyed and small-scale areas are filled.",
        Step::Disputed => "Those that overlap become one.",
        Step::SeawardCoastline => "A COALNE with QUAPOS 4 is added along its seaward edge.",
        Step::PilotageDistrict => "It is left out where it coincides with a harbour area.",
        Step::Exposition => "EXPSOU comes from the covering depth area.",
        Step::OutsideSpans => "Only the part that no span covers stays.",
        Step::OnLand => "In the water, where S-58 54a bars a LNDMRK, it is a CTNARE.",
        Step::OwnSupport => "In the water with no structure, it gets a PILPNT as its master.",
        Step::DredgedDepth => "Its depth is made visible as the profile says.",
    }
}

fn local((code, rule): (&smol_str::SmolStr, &AttributeRule)) -> String {
    format!("For {code}: {}", attribute(rule).join(" "))
}

fn attribute(rule: &AttributeRule) -> Vec<String> {
    let mut said = Vec::new();
    let targets: Vec<_> = rule.to.iter().chain(&rule.and).map(ToString::to_string).collect();
    match (targets.join(" and "), rule.format) {
        _ if rule.drop == Some(true) => said.push("Not converted.".into()),
        _ if rule.read_elsewhere == Some(true) => said.push("Read by the rule of its parent or of its feature.".into()),
        (targets, Some(format)) if targets.is_empty() => said.push(format!("Writes {}.", format.description())),
        (targets, Some(format)) => said.push(format!("Becomes {targets}: {}.", format.description())),
        (targets, None) if !targets.is_empty() => said.push(format!("Becomes {targets}.")),
        _ if rule.inform.is_none() && rule.values.is_empty() => said.push("Converts through its parts.".into()),
        _ => {}
    }
    said.extend((!rule.set.is_empty()).then(|| format!("{}.", assigned("Sets ", &rule.set))));
    said.extend(rule.inform.iter().map(|text| inform(text, rule.optional == Some(true))));
    said.extend(rule.texts.values().map(|text| format!("Text: \"{text}\".")));
    said.extend(rule.otherwise.iter().map(|text| format!("Where that has no place, {}", inform(text, false))));
    said.extend(rule.first.filter(|&first| first).map(|_| "Only the first is converted.".into()));
    let mut values: Vec<_> = rule.values.iter().collect();
    values.sort_by_key(|(key, _)| key.parse::<u32>().ok());
    said.extend(values.into_iter().map(|(key, special)| format!("Value {key}: {}", value(special))));
    said.extend(rule.drop_others.filter(|&drop| drop).map(|_| "Other values are not converted.".into()));
    said.extend(rule.attribute.iter().map(local));
    said.extend(rule.review.iter().map(|_| "Raises check-value.".into()));
    said.extend(rule.mention.iter().map(|_| "Raises standard-text.".into()));
    said
}

fn value(rule: &ValueRule) -> String {
    let mut said = Vec::new();
    said.extend(rule.to.iter().map(|to| format!("becomes {}.", to.0)));
    said.extend(rule.if_mandatory.iter().map(|to| format!("becomes {} where mandatory.", to.0)));
    said.extend((!rule.set.is_empty()).then(|| format!("{}.", assigned("sets ", &rule.set))));
    said.extend(rule.inform.iter().map(|text| inform(text, rule.optional)));
    said.extend(rule.word.iter().map(|word| format!("reads \"{word}\".")));
    if said.is_empty() { "writes nothing.".into() } else { said.join(" ") }
}

fn inform(text: &str, optional: bool) -> String {
    format!("INFORM says \"{text}\"{}.", if optional { " (optional)" } else { "" })
}

fn assigned(lead: &str, assignments: &Assignments) -> String {
    let each: Vec<_> = assignments
        .iter()
        .map(|(attribute, value)| format!("{attribute} = {}", if value.is_empty() { "unknown" } else { value }))
        .collect();
    if each.is_empty() { String::new() } else { format!("{lead}{}", each.join(", ")) }
}

fn association(rule: &AssociationRule) -> String {
    let roles = rule.roles.as_ref().map(|roles| roles.join(" and ")).unwrap_or_default();
    match rule.becomes {
        Some(Relationship::Aggregation) => format!("Becomes a C_AGGR of {roles}."),
        Some(Relationship::Association) => format!("Becomes a C_ASSO of {roles}."),
        Some(Relationship::MasterSlave) => format!("Makes master and slave of {roles}."),
        Some(Relationship::Nothing) | None => "Becomes no S-57 relationship.".into(),
    }
}
