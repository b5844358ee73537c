//! Literate Haskell: code after `>`, or between `\begin{code}` and `\end{code}`, and prose around it.

/// Each line with its end, and whether it is code.
fn lines(text: &str) -> impl Iterator<Item = (&str, bool)> {
    let mut is_in_block = false;
    text.split_inclusive('\n').map(move |line| {
        let start = line.trim_start_matches('\u{feff}');
        is_in_block &= !start.starts_with("\\end{code}");
        let is_code = is_in_block || start.starts_with('>') || super::directives::directive(start).is_some();
        is_in_block |= start.trim() == "\\begin{code}";
        (line, is_code)
    })
}

/// The text with spaces in the place of all but the code, so that every byte keeps its place.
pub fn code(text: &str) -> String {
    let (mut code, mut has_marks) = (String::with_capacity(text.len()), true);
    for (line, is_code) in lines(text) {
        if !is_code {
            has_marks = line.trim_start_matches('\u{feff}').trim() != "\\begin{code}";
            code.extend(line.bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' }));
        } else if has_marks && !line.starts_with('#') {
            code += &line.replacen('>', " ", 1);
        } else {
            code += line;
        }
    }
    code
}
