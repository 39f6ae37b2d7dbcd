use super::*;

const EXAMPLE: &str = include_str!("../../samples/profile.toml");

fn parse(text: impl AsRef<[u8]>) -> Result<Document, String> {
    Document::parse("p.toml", text.as_ref()).map_err(|error| error.to_string())
}

/// Never edit this text: profiles written for version 1 must keep their meaning.
#[test]
fn a_version_1_profile_sets_everything() {
    let document = parse(
        r#"
        version = 1
        producer_code = "fr"
        agency_code = 170
        sounding_datum = 23
        vertical_datum = 3
        dredged_depth = "none"
        mapping_files = ["rules", "more.toml"]
        mappings.feature.Landmark.object = "LNDMRK"
        cells."101fr00brest.000" = { name = "FR5BREST", purpose = 5 }
        support_files."101FR00NOTE.TXT" = "FRNOTE01.TXT"
        [text]
        national_language = "FRA"
        names_without_usage = true
        separator = " / "
        optional_texts = false
        optional = { categoryOfCargo = true, status.28 = true, "categoryOfCrane.6" = false }
        national_wording = { "Ferry cable" = "Câble de bac" }
        long_text_to_file = true
        unicode_national_files = true
        "#,
    )
    .unwrap();
    let optional = [("categoryOfCargo", true), ("status.28", true), ("categoryOfCrane.6", false)];
    let expected = Profile {
        numbering: Default::default(),
        producer_code: Some("FR".into()),
        agency_code: Some(170),
        cells: [(
            "101FR00BREST".into(),
            CellSettings { name: Some("FR5BREST".into()), purpose: Some(5), ..CellSettings::default() },
        )]
        .into(),
        scheme: Default::default(),
        support_files: [("101FR00NOTE.TXT".into(), "FRNOTE01.TXT".into())].into(),
        sounding_datum: Some(23),
        vertical_datum: Some(3),
        dredged_depth: DredgedDepth::None,
        text: TextSettings {
            untagged_language: None,
            national_language: Some("fra".into()),
            names_without_usage: true,
            separator: " / ".into(),
            optional_texts: false,
            optional: optional.map(|(key, value)| (key.into(), value)).into(),
            national_wording: [("Ferry cable".into(), "Câble de bac".into())].into(),
            long_text_to_file: true,
            unicode_national_files: true,
        },
    };
    assert_eq!(document.profile, expected);
    assert_eq!(document.mapping_files, ["rules", "more.toml"]);
    assert!(document.inline_mappings.is_some());
}

#[test]
fn the_example_reads_the_same_however_notepad_saves_it() {
    let clean = parse(EXAMPLE).unwrap();
    assert_eq!(clean.profile.text.national_wording["Ferry cable"], "Câble de bac");
    let saved = format!("\u{feff}{}", EXAMPLE.replace('\n', "\r\n"));
    let little: Vec<u8> = saved.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let big: Vec<u8> = saved.encode_utf16().flat_map(u16::to_be_bytes).collect();
    for bytes in [saved.as_bytes(), &little, &big] {
        let document = parse(bytes).unwrap();
        assert_eq!((&document.profile, &document.inline_mappings), (&clean.profile, &clean.inline_mappings));
    }
}

#[test]
fn a_code_page_is_refused_only_where_it_matters() {
    assert_eq!(parse(b"# R\xe9glages\nversion = 1").unwrap().profile, Profile::default());
    let error = parse(b"version = 1\n[text.national_wording]\n'Ferry cable' = 'C\xe2ble'").unwrap_err();
    assert!(error.starts_with("p.toml, line 3: the file is not Unicode"), "{error}");
}

#[test]
fn a_mistake_is_named_with_its_line() {
    for (lines, message) in [
        ("producer-cod = 'AA'", "line 2: unknown key `producer-cod`; the nearest is `producer_code`"),
        ("[text]\nseperator = ';'", "line 3: unknown key `seperator`; the nearest is `separator`"),
        ("[cells.A]\nPurpose = 4", "line 3: unknown key `Purpose`; the nearest is `purpose`"),
        ("separator = ';'", "line 2: `separator` belongs under [text]"),
        ("[text]\nagency_code = 1", "line 3: `agency_code` belongs above the first [table]"),
        ("agency_code = 70000", "line 2: `agency_code` must be a whole number from 1 to 65535, not 70000"),
        ("sounding_datum = 44", "line 2: `sounding_datum` must be a value of the S-57 attribute VERDAT"),
        ("text.optional_texts = 'yes'", "line 2: `optional_texts` must be true or false, not \"yes\""),
        ("cells.A.name = '../../AB'", "line 2: `name` must be eight letters and digits"),
        ("cells.A = { name = 'AA4ABCDE', purpose = 5 }", "line 2: the third character of AA4ABCDE is not its purpose"),
        ("cells.A.name = 'AA4ABCDE'\ncells.B.name = 'aa4abcde'", "line 3: AA4ABCDE is the name of A already"),
        ("support_files.'A.TIF' = 'AA000001.TXT'", "line 2: `A.TIF` must be eight letters and digits and .TIF"),
        ("producer_code = “AA”", "use straight quotes"),
    ] {
        let error = parse(format!("version = 1\n{lines}")).unwrap_err();
        assert!(error.contains(message), "{error}");
    }
}

#[test]
fn a_number_may_be_quoted() {
    assert_eq!(parse("version = '1'\nagency_code = \"540\"").unwrap().profile.agency_code, Some(540));
}

#[test]
fn the_version_is_required_and_checked_first() {
    assert_eq!(parse("").unwrap_err(), "p.toml, line 1: start the file with `version = 1`");
    assert!(parse("new_key = 1\nversion = 2").unwrap_err().contains("line 2: version 2 needs a later release"));
}
