//! Attribute trees from the rows of ATTR, INAS and FASC, and changes to them.

use smallvec::SmallVec;
use smol_str::SmolStr;

use super::context::Context;
use crate::iso8211::{Error, Field, Selection};
use crate::s101::encoding::{CodeTable, Instruction};
use crate::s101::limits::{MAX_ATTRIBUTE_DEPTH, MAX_ATTRIBUTES};
use crate::s101::{Attribute, Concern, Value};

/// The complex attributes of every edition, one to a line.
const COMPLEX: &str = include_str!("../../../mappings/editions/complex-attributes.txt");

/// Rows count from 1, and PAIX names a row of the same field.
struct Row {
    number: u16,
    parent: u16,
    index: u16,
    instruction: Instruction,
    code: SmolStr,
    value: SmolStr,
}

type Rows = SmallVec<[Row; 16]>;

/// Adds a field's attributes to a new record, or applies its instructions to an existing one.
pub fn edit(
    list: &mut Vec<Attribute>,
    field: Field,
    selection: &Selection<5>,
    context: &mut Context,
) -> Result<(), Error> {
    // Some files describe an association without the subfields of attributes.
    if field.tag() != "ATTR"
        && field.description().head == field.description().subfields.len()
        && field.description().subfields.iter().all(|(label, _)| label != "NATC")
    {
        return Ok(());
    }
    let mut rows = Rows::new();
    for (row, number) in field.rows(selection).zip(1..) {
        if rows.len() == MAX_ATTRIBUTES {
            return Err(field.error(format!("it has more than {MAX_ATTRIBUTES} attributes, which is the limit")));
        }
        let [code, index, parent, instruction, value] = row?;
        let row = Row {
            number,
            parent: parent.int()?,
            index: index.int()?,
            instruction: context.instruction(instruction)?,
            code: context.preamble.code(CodeTable::Attribute, code)?,
            value: value.text().into(),
        };

        if !value.bytes().is_ascii() && row.value.as_bytes() != value.bytes() {
            context.remarks.add(Concern::Doubtful, "encoding", || {
                format!("The text \"{}\" in {} is not UTF-8, and was read as Latin-1.", row.value, row.code)
            });
        }
        rows.push(row);
    }
    drop_orphans(&mut rows, context);
    rows.sort_by_key(|row| row.parent);
    let inserting = context.inserting;
    let mut tree = Tree { rows: &rows, context };
    match inserting {
        true if list.is_empty() => tree.build(0, 0).map(|attributes| *list = attributes),
        true => tree.build(0, 0).map(|attributes| list.extend(attributes)),
        false => tree.apply(list, 0, 0),
    }
    .map_err(|problem| field.error(problem))
}

/// Removes each row whose parent cannot be one, with the rows under it. Where it belongs cannot be known.
fn drop_orphans(rows: &mut Rows, context: &mut Context) {
    let mut lost: Vec<u16> = Vec::new();
    for row in rows.iter().filter(|row| row.parent != 0) {
        let parent = rows.get(usize::from(row.parent) - 1).filter(|parent| parent.number < row.number);
        let cause = match parent {
            None => "does not stand before it",
            Some(parent) if lost.binary_search(&parent.number).is_ok() => "was left out too",
            Some(parent) if parent.value.is_empty() || COMPLEX.lines().any(|code| code == parent.code) => continue,
            Some(_) => "is a simple attribute",
        };
        lost.push(row.number);
        let Row { code, value, parent, .. } = row;
        context.remarks.add_on(context.owner, Concern::Lost, &format!("attribute-parent {code}"), || {
            format!(
                "The attribute {code} = \"{value}\" was left out: its parent (PAIX) is row {parent}, which {cause}."
            )
        });
    }
    if !lost.is_empty() {
        rows.retain(|row| lost.binary_search(&row.number).is_err());
    }
}

struct Tree<'a, 'c> {
    /// Sorted by parent.
    rows: &'a [Row],
    context: &'a mut Context<'c>,
}

impl<'a> Tree<'a, '_> {
    fn children(&self, parent: u16, depth: usize) -> Result<&'a [Row], String> {
        let rest = &self.rows[self.rows.partition_point(|row| row.parent < parent)..];
        match &rest[..rest.partition_point(|row| row.parent == parent)] {
            [_, ..] if depth == MAX_ATTRIBUTE_DEPTH => {
                Err(format!("its attributes are nested more than {MAX_ATTRIBUTE_DEPTH} deep, which is the limit"))
            }
            children => Ok(children),
        }
    }

    /// The new attributes under `parent`.
    fn build(&mut self, parent: u16, depth: usize) -> Result<Vec<Attribute>, String> {
        let rows = self.children(parent, depth)?;
        let mut list = Vec::with_capacity(rows.len());
        let order = index_order(rows);
        for (place, row) in rows.iter().enumerate() {
            list.push(self.attribute(order.get(place).map_or(row, |&place| &rows[place]), depth)?);
        }
        Ok(list)
    }

    fn attribute(&mut self, row: &Row, depth: usize) -> Result<Attribute, String> {
        let is_leaf = self.rows.last().is_some_and(|last| last.parent < row.number);
        let children = if is_leaf { Vec::new() } else { self.build(row.number, depth + 1)? };
        if !children.is_empty() && !row.value.is_empty() {
            self.context.remarks.add_on(self.context.owner, Concern::Doubtful, "complex-value", || {
                format!(
                    "The complex attribute {} has a value of its own, \"{}\", which was not read.",
                    row.code, row.value
                )
            });
        }
        let value = if children.is_empty() { Value::Simple(row.value.clone()) } else { Value::Complex(children) };
        Ok(Attribute { code: row.code.clone(), value, implied: false })
    }

    /// Each instruction sees what the one before left, so an index shifts after a deletion.
    fn apply(&mut self, list: &mut Vec<Attribute>, parent: u16, depth: usize) -> Result<(), String> {
        for row in self.children(parent, depth)? {
            let places: Vec<usize> = (0..list.len()).filter(|&place| list[place].code == row.code).collect();
            let place = usize::from(row.index).checked_sub(1).and_then(|index| places.get(index).copied());
            let follows_last = usize::from(row.index) == places.len() + 1;
            match (row.instruction, place) {
                (Instruction::Delete, Some(place)) => drop(list.remove(place)),
                (Instruction::Modify, Some(place)) => self.modify(&mut list[place], row, depth)?,
                (Instruction::Insert, Some(place)) => list.insert(place, self.attribute(row, depth)?),
                (Instruction::Insert, None) if follows_last => list.push(self.attribute(row, depth)?),
                // Product Specification 10.1.5: an absent attribute can be made unknown.
                (Instruction::Modify, None) if follows_last && self.is_blank(row, depth)? => {
                    list.push(self.attribute(row, depth)?);
                }
                (instruction, _) => {
                    let (code, index, count) = (&row.code, row.index, places.len());
                    return Err(format!("cannot {instruction} {code} number {index}, since there are {count}"));
                }
            }
            if list.len() > MAX_ATTRIBUTES {
                return Err(format!("it makes more than {MAX_ATTRIBUTES} attributes, which is the limit"));
            }
        }
        Ok(())
    }

    fn is_blank(&self, row: &Row, depth: usize) -> Result<bool, String> {
        Ok(row.value.is_empty() && self.children(row.number, depth + 1)?.is_empty())
    }

    fn modify(&mut self, attribute: &mut Attribute, row: &Row, depth: usize) -> Result<(), String> {
        let has_children = !self.children(row.number, depth + 1)?.is_empty();
        let mut children = match &mut attribute.value {
            Value::Simple(value) if !has_children => {
                value.clone_from(&row.value);
                return Ok(());
            }
            Value::Simple(value) if value.is_empty() => Vec::new(),
            Value::Complex(children) if row.value.is_empty() => std::mem::take(children),
            Value::Simple(_) => return Err(format!("it gives sub-attributes to the simple attribute {}", row.code)),
            Value::Complex(_) => return Err(format!("it gives a value to the complex attribute {}", row.code)),
        };
        self.apply(&mut children, row.number, depth + 1)?;
        // A file cannot tell a complex attribute with nothing in it from an unknown value.
        attribute.value =
            if children.is_empty() { Value::Simple(SmolStr::default()) } else { Value::Complex(children) };
        Ok(())
    }
}

/// The row for each place, such that the repeats of a code stand in the order of their ATIX. Empty if none repeats.
fn index_order(rows: &[Row]) -> Vec<usize> {
    if rows.iter().all(|row| row.index <= 1) {
        return Vec::new();
    }
    let mut places: Vec<usize> = (0..rows.len()).collect();
    places.sort_by_key(|&place| &rows[place].code);
    let mut by_index = places.clone();
    by_index.sort_by_key(|&place| (&rows[place].code, rows[place].index));
    let mut order = vec![0; rows.len()];
    for (place, row) in places.into_iter().zip(by_index) {
        order[place] = row;
    }
    order
}
