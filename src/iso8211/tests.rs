use super::*;

fn writer(controls: &str, labels: &str, formats: &str) -> Writer {
    Writer::new("", &[Definition { tag: "TEST", parents: &[], controls, name: "Test", labels, formats }])
}

/// Every subfield of the file as `LABEL=value`.
fn dump(bytes: &[u8]) -> Result<String, Error> {
    let mut values = Vec::new();
    for record in File::parse(bytes)?.records() {
        for field in record?.fields() {
            for subfield in field?.subfields() {
                let subfield = subfield?;
                values.push(format!("{}={:?}", subfield.label(), subfield.value()));
            }
        }
    }
    Ok(values.join(" "))
}

fn one_record(labels: &str, formats: &str, data: &[u8]) -> Vec<u8> {
    let mut writer = writer("1600;&   ", labels, formats);
    writer.field("TEST").bytes(data).end_record();
    writer.finish()
}

#[test]
fn writes_the_point_record_of_the_s100_example() {
    let mut writer = Writer::default();
    writer.field("PRID").u8(110).u32(1).u16(1).u8(1).field("C2IT").i32(424_200_000).i32(-121_234_000);
    assert_eq!(writer.end_record(), 55);
    let expected =
        b"00055 D     00037   1104PRID90C2IT99\x1e\x6e\x01\0\0\0\x01\0\x01\x1e\x40\xc7\x48\x19\xb0\x1d\xc6\xf8\x1e";
    assert_eq!(writer.finish(), expected);
}

#[test]
fn a_repeating_group_may_be_flat_or_in_brackets() {
    for formats in ["(b11,2b21)", "(b11,{2b21})", "(b11,(b21,b21))", "(b11, 2(b21))"] {
        let bytes = one_record(r"V\\*Y!X", formats, &[7, 1, 255, 3, 4]);
        assert_eq!(dump(&bytes).unwrap(), "V=Integer(7) Y=Integer(1) X=Integer(-1) Y=Integer(3) X=Integer(4)");
    }
}

#[test]
fn row_labels_of_a_table_are_not_subfields() {
    let bytes = one_record("STPT!CTPT*Y!X", "(2b11)", &[1, 2, 3, 4]);
    assert_eq!(dump(&bytes).unwrap(), "Y=Integer(1) X=Integer(2) Y=Integer(3) X=Integer(4)");
}

#[test]
fn reads_ascii_formats_and_bits() {
    let bytes = one_record("N!I!S!W!B!C", "(A(2),I(3),2R,B(16),A)", b"CD012-32.5\x1f\x1f\x01\x02last");
    assert_eq!(
        dump(&bytes).unwrap(),
        r#"N=Text("CD") I=Integer(12) S=Real(-32.5) W=Text("") B=Bits([1, 2]) C=Text("last")"#
    );
}

#[test]
fn wide_text_has_two_byte_terminators() {
    let mut writer = writer("2600;&%/A", "*L!V", "(b12,A)");
    // U+041F and U+1E1F hold the bytes of the terminators.
    writer.field("TEST").u16(301).text("Пḟ").u16(300).text("a\x1fb").end_record();
    let bytes = writer.finish();
    assert!(bytes.ends_with(b"b\0\x1f\0\x1e\0"));
    assert_eq!(dump(&bytes).unwrap(), r#"L=Integer(301) V=Text("Пḟ") L=Integer(300) V=Text("a b")"#);
}

#[test]
fn selects_by_label_in_any_order() {
    let bytes = one_record(r"V\\*Y!X", "(b11,2b11)", &[7, 1, 2, 3, 4]);
    let file = File::parse(&bytes).unwrap();
    let field = file.records().next().unwrap().unwrap().field("TEST").unwrap().unwrap();
    let mut rows = Vec::new();
    field.extend_with_integers(&file.select("TEST", ["X", "V"]), &mut rows, |row| row).unwrap();
    assert_eq!(rows, [[2, 7], [4, 7]]);
    let error = field.row(&file.select("TEST", ["Z"])).unwrap_err();
    assert_eq!(error.to_string(), "record 1, field TEST: the data descriptive record gives it no subfield Z");
}

#[test]
fn a_long_record_takes_its_length_from_the_directory() {
    let mut writer = writer("2100;&   ", "*Y!X", "(2b24)");
    writer.field("TEST");
    (0..20_000).for_each(|n| _ = writer.i32(n).i32(-n));
    let length = writer.end_record();
    (0..20_000).for_each(|_| _ = writer.field("TEST").i32(1).i32(2));
    writer.end_record();
    let bytes = writer.finish();
    let file = File::parse(&bytes).unwrap();
    let records: Vec<_> = file.records().map(Result::unwrap).collect();
    assert_eq!((records[0].length(), records[1].fields().flatten().count()), (length, 20_000));
    let mut rows = Vec::new();
    let field = records[0].field("TEST").unwrap().unwrap();
    field.extend_with_integers(&file.select("TEST", ["Y", "X"]), &mut rows, |row| row).unwrap();
    assert_eq!((rows.len(), rows[19_999]), (20_000, [19_999, -19_999]));
}

#[test]
fn errors_name_the_place_and_the_cause() {
    let message = |bytes: &[u8]| dump(bytes).unwrap_err().to_string();
    assert_eq!(message(b""), "the file is empty");
    assert!(message(b"<?xml version").starts_with("not an ISO 8211 file: it starts with \"<?xml"));
    assert_eq!(
        message(&one_record("A!B", "(b11,b14)", &[1, 2])),
        "record 1, field TEST, subfield B: found 1 bytes before the end of the field, expected 4"
    );
    assert!(message(&one_record("A!B", "(b11)", &[1])).ends_with("field TEST: it has 2 subfield labels but 1 formats"));
    for formats in ["(200(200A))", "(A(0))", "((((((((((A))))))))))", "(b19)", "(A"] {
        assert!(message(&one_record("A", formats, &[1])).contains("cannot read the formats"), "{formats}");
    }
    let bytes = one_record("A", "(b14)", &[1, 2, 3, 4]);
    assert!(message(&bytes[..bytes.len() - 1]).starts_with("the file is truncated: record 1 at byte"));
}

#[test]
fn no_change_of_one_byte_panics() {
    let bytes = one_record(r"V!T\\*Y!X", "(b11,A,{2b12})", b"\x01text\x1f\x01\x02\x03\x04");
    let mut refused = 0;
    for index in 0..bytes.len() {
        for byte in [0, b'0', b'9', b'*', b'(', 0x1e, 0x1f, 0xff] {
            let mut changed = bytes.clone();
            changed[index] = byte;
            refused += usize::from(dump(&changed).is_err());
        }
    }
    assert!(refused > bytes.len());
}

#[test]
fn bytes_that_no_subfield_takes_are_an_error_however_the_field_is_read() {
    let bytes = one_record("Y!X", "(2b11)", &[1, 2, 3, 4]);
    let mut file = File::parse(&bytes).unwrap();
    let rows = |file: &File| {
        let field = file.records().next().unwrap()?.field("TEST")?.unwrap();
        field.rows(&file.select("TEST", ["Y"])).map(|row| row?[0].int()).collect::<Result<Vec<u8>, _>>()
    };
    let error = dump(&bytes).unwrap_err();
    assert_eq!(error.to_string(), "record 1, field TEST: 2 bytes are left over after its last subfield");
    assert_eq!(rows(&file), Err(error));
    file.repeat_as(&[field("TEST", &[], "", "", "*Y!X", "")]);
    assert_eq!(rows(&file), Ok(vec![1, 3]));
}

#[test]
fn bytes_that_no_field_takes_are_an_error() {
    let mut bytes = writer("1600;&   ", "Y", "(b11)").finish();
    bytes.extend(b"00035 D     00031   1104TEST20\x1e\x01\x1e\x02\x1e");
    assert!(dump(&bytes).unwrap_err().to_string().ends_with("2 of its bytes belong to no field"));
}
