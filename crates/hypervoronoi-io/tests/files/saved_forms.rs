//! A file as people save it gives the same result as a clean one.

use std::io::Write;

use flate2::{Compression, write::GzEncoder};

use super::*;

fn clean() -> String {
    table("name,r,theta\n", |label, r, theta| format!("{label},{r},{theta}"))
}

pub fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

pub fn utf16(text: &str, to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(to_bytes).collect()
}

#[test]
fn encodings() {
    for text in [clean(), format!("\u{FEFF}{}", clean())] {
        assert_rows(&text);
        assert_rows(utf16(&text, u16::to_le_bytes));
        assert_rows(utf16(&text, u16::to_be_bytes));
    }
    let text = clean();
    let legacy = encoding_rs::WINDOWS_1252.encode(&text).0;
    assert_rows(&legacy);
    assert_says(&accepted(&legacy).description, "windows-1252");
    assert_eq!(labels(&accepted(b"name r theta\nG\xC3\xA9l\xF4 9 1\n")), ["Gélô"]);

    let cyrillic = encoding_rs::WINDOWS_1251.encode("name r theta\nОмск 9 1\n").0;
    let input = Input::new("sites", &cyrillic[..]).encoding("windows-1251".parse().ok());
    assert_eq!(labels(&read(input, &ReadOptions::default()).unwrap()), ["Омск"]);
}

#[test]
fn compression() {
    let text = clean();
    assert_rows(gzip(text.as_bytes()));
    assert_rows(gzip(&utf16(&text, u16::to_le_bytes)));
    assert_rows([gzip(&text.as_bytes()[..40]), gzip(&text.as_bytes()[40..])].concat());
}

#[test]
fn line_ends_and_blank_rows() {
    for end in ["\r\n", "\r", "\r\r\n", "\n\n", "\n \t\n", "\n,,\n", " \n", ",\n", "\n# note\n"] {
        assert_rows(clean().replace('\n', end));
    }
    assert_rows(clean().trim_end());
    assert_rows(clean() + "\u{1A}");
}

#[test]
fn separators_and_decimal_commas() {
    for separator in ["\t", ";", " ", "   ", "|", ", ", " ; ", "\u{A0}"] {
        assert_rows(clean().replace(',', separator));
    }
    for separator in [";", "\t", " "] {
        let text = clean().replace(',', separator).replace('.', ",");
        assert_rows(&text);
        assert_rows(text.split_once('\n').unwrap().1);
    }
    let row = |label: &str, r, theta| format!("\"{label}\",\"{r}\",\"{theta}\"").replace('.', ",");
    assert_rows(table("\"name\",\"r\",\"theta\"\n", row));
}

#[test]
fn titles_headers_and_further_columns() {
    for title in ["Map of 2020\n\n", "Table 3: r and theta of 6 towns,,\n", "sep=,\n", "# x, y\n"] {
        assert_rows(format!("{title}{}", clean()));
    }
    for head in
        ["NAME,Radius,θ", " Label , R , Phi ", "# node r angle", "id,hyp_radius,Theta (rad)"]
    {
        assert_rows(clean().replace("name,r,theta", head));
    }
    let row = |label: &str, r, theta| format!("0.5,{theta},,{label},{r},some words");
    assert_rows(table("weight,theta,,name,r,note\n", row));
}

#[test]
fn spellings_of_numbers() {
    for spelling in ["1E-05", "1e-5", "+1.0E-005", ".00001", "1.0D-05", "1e−5"] {
        assert_rows(clean().replace("0.00001", spelling));
    }
}

#[test]
fn quoted_labels_keep_their_text() {
    let file = accepted(
        "name,r,theta\n\"a \"\"b\"\", c\",9,1\n\"two\nlines\",8,2\n\"#3\",7,3\nO\"Hare,7,4\n",
    );
    assert_eq!(labels(&file), ["a \"b\", c", "two\nlines", "#3", "O\"Hare"]);
    assert_says(&accepted("name r theta\n#tag 9 1\nb 8 2\n").warnings[0], "line 2");
}

#[test]
fn long_files_keep_their_order_and_line_numbers() {
    let count = 60_000;
    let row = |row| format!("\"site\r\n{row}\",{},1.5\r\n", f64::from(row) / 128.0);
    let text = format!("name,r,theta\r\n{}", (0..count).map(row).collect::<String>());
    let file = accepted(&text);
    assert!(file.sites.iter().map(|site| site.r * 128.0).eq((0..count).map(f64::from)));
    assert!(labels(&file).into_iter().eq((0..count).map(|row| format!("site\n{row}"))));
    assert_says(&refused(text + "last,x,1\r\n"), "line 120002, column 2");
}

#[test]
fn files_without_rows_have_no_sites() {
    for text in ["", "\n\n", "# nothing\n", "r theta\n", "# r theta\n", "name,x,y"] {
        assert_eq!(accepted(text).sites, [], "{text:?}");
    }
}
