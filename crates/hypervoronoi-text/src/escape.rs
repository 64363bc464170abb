//! Appending a user's text so that it stays text.

use std::fmt::Write;

/// Appends a field of a line that is split at spaces.
///
/// The field is quoted as in CSV if it is empty or holds a space, a quote, a separator or `#`.
/// Control characters become spaces, so that the line stays one line and a terminal obeys nothing.
pub fn word(text: &mut String, field: &str) {
    let is_special = |c: char| c.is_whitespace() || c.is_control() || "\"#,;|".contains(c);
    if field.is_empty() || field.contains(is_special) {
        quote(text, field.chars().map(|c| if c.is_control() { ' ' } else { c }));
    } else {
        text.push_str(field);
    }
}

/// Appends a CSV field, with an apostrophe before it if a spreadsheet would take it for a formula.
pub fn csv(text: &mut String, field: &str) {
    let is_number = || field.parse::<f64>().is_ok_and(f64::is_finite);
    let is_formula = field.starts_with(['\t', '\r'])
        || field.trim_start().starts_with(['=', '+', '-', '@']) && !is_number();
    let characters = is_formula.then_some('\'').into_iter().chain(field.chars());
    let is_special = |c: char| c.is_control() || "\",;#".contains(c);
    if field.contains(is_special) || field.trim() != field {
        quote(text, characters.map(|c| if c.is_control() && !c.is_whitespace() { ' ' } else { c }));
    } else {
        text.extend(characters);
    }
}

fn quote(text: &mut String, characters: impl Iterator<Item = char>) {
    text.push('"');
    for character in characters {
        if character == '"' {
            text.push('"');
        }
        text.push(character);
    }
    text.push('"');
}

/// Appends the content of an XML element or attribute. What XML cannot hold becomes U+FFFD.
pub fn xml(text: &mut String, content: &str) {
    for character in content.chars() {
        match character {
            '&' => text.push_str("&amp;"),
            '<' => text.push_str("&lt;"),
            '>' => text.push_str("&gt;"),
            '"' => text.push_str("&quot;"),
            '\'' => text.push_str("&apos;"),
            '\t' => text.push_str("&#9;"),
            '\n' => text.push_str("&#10;"),
            '\r' => text.push_str("&#13;"),
            '\0'..' ' | '\u{FFFE}' | '\u{FFFF}' => text.push(char::REPLACEMENT_CHARACTER),
            _ => text.push(character),
        }
    }
}

/// Appends a JSON string with its quotes. It is also safe within an HTML `<script>`.
pub fn json(text: &mut String, content: &str) {
    text.push('"');
    for character in content.chars() {
        match character {
            '"' | '\\' => text.extend(['\\', character]),
            '\0'..' ' | '\u{7F}'..='\u{9F}' | '<' | '>' | '&' | '\u{2028}' | '\u{2029}' => {
                write!(text, "\\u{:04x}", u32::from(character)).expect("a String takes any text");
            }
            _ => text.push(character),
        }
    }
    text.push('"');
}
