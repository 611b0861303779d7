//! The report as one page that needs no other file, no network and no script.

use crate::figure::Figure;
use anyhow::{Result, anyhow};
use base64::prelude::{BASE64_STANDARD, Engine};
use pulldown_cmark::{Event, LinkType, Options, Parser, Tag, TagEnd, html};
use pulldown_latex::config::DisplayMode;
use pulldown_latex::{RenderConfig, Storage, push_mathml};
use std::iter::Peekable;

const STYLE: &str = include_str!("report.css");

/// TeX as MathML, which browsers show without a script.
fn mathml(tex: &str, display_mode: DisplayMode) -> Result<Event<'static>> {
    // Grouped, or a browser spaces a closing bar as if it stood between two operands.
    let tex = &tex
        .replace("\\lvert", "{\\lvert")
        .replace("\\rvert", "\\rvert}");
    let storage = Storage::new();
    let events: Vec<_> = pulldown_latex::Parser::new(tex, &storage).collect();
    if let Some(Err(error)) = events.iter().find(|event| event.is_err()) {
        return Err(anyhow!("cannot typeset {tex}: {error}"));
    }
    let config = RenderConfig {
        display_mode,
        ..RenderConfig::default()
    };
    let mut markup = String::new();
    push_mathml(&mut markup, events.into_iter(), config)?;
    // pulldown-latex gives the micro sign for \mu, and browsers slant only the Greek letter.
    let markup = markup.replace('\u{b5}', "\u{3bc}");
    // It also leaves the operators < and > unescaped. Each is the whole text of its element.
    let markup = markup.replace("><</", ">&lt;</").replace(">></", ">&gt;</");
    Ok(Event::InlineHtml(markup.into()))
}

/// A heading's anchor as GitHub makes it, so that one link serves both forms of the report.
fn anchor(heading: &str) -> String {
    heading
        .to_lowercase()
        .replace(' ', "-")
        .replace(|c: char| !c.is_alphanumeric() && c != '-', "")
}

type Events<'a> = Peekable<Parser<'a>>;

/// The anchor of the heading that has just started: that of an `<a id="…"></a>` in it, which is
/// taken out, or its text's.
fn heading_id(events: &mut Events<'_>) -> Option<String> {
    match events.peek()? {
        Event::Text(heading) => Some(anchor(heading)),
        Event::InlineHtml(tag) => {
            let id = tag
                .strip_prefix("<a id=\"")?
                .strip_suffix("\">")?
                .to_owned();
            // The opening tag and the closing one.
            events.nth(1);
            Some(id)
        }
        _ => None,
    }
}

/// The figure whose file is linked or shown by the next event.
fn next_figure<'a>(events: &mut Events<'_>, figures: &'a [Figure]) -> Option<&'a Figure> {
    let Event::Start(Tag::Image { dest_url, .. } | Tag::Link { dest_url, .. }) = events.peek()?
    else {
        return None;
    };
    figures
        .iter()
        .find(|figure| dest_url.split('.').next() == Some(figure.name))
}

/// Takes a figure's link, up to the line break before its caption, and gives the figure itself, as
/// SVG.
fn picture<'a>(events: &mut Events<'a>, figure: &Figure) -> Vec<Event<'a>> {
    let data = BASE64_STANDARD.encode(&figure.svg);
    let image = Tag::Image {
        link_type: LinkType::Inline,
        dest_url: format!("data:image/svg+xml;base64,{data}").into(),
        title: "".into(),
        id: "".into(),
    };
    let link = events.take_while(|event| *event != Event::HardBreak);
    let description = link.filter(|event| matches!(event, Event::Text(_)));

    // On a narrow screen the picture scrolls, so a keyboard must be able to reach it.
    let mut picture = vec![Event::Html("<figure><div tabindex=\"0\">".into())];
    picture.push(Event::Start(image));
    picture.extend(description);
    picture.push(Event::End(TagEnd::Image));
    picture.push(Event::Html("</div><figcaption>".into()));
    picture
}

/// A formula in a line. It takes in the punctuation after it, before which a browser would break
/// the line.
fn inline_formula<'a>(tex: &str, events: &mut Events<'a>) -> Result<Vec<Event<'a>>> {
    const PUNCTUATION: [char; 6] = ['.', ',', ';', ':', ')', ']'];
    let mut whole = vec![
        Event::InlineHtml("<span class=\"whole\">".into()),
        mathml(tex, DisplayMode::Inline)?,
    ];
    if let Some(Event::Text(text)) = events.peek_mut() {
        let rest = text.trim_start_matches(PUNCTUATION).to_owned();
        let marks = text[..text.len() - rest.len()].to_owned();
        whole.push(Event::Text(marks.into()));
        *text = rest.into();
    }
    whole.push(Event::InlineHtml("</span>".into()));
    Ok(whole)
}

/// A paragraph that starts with a link to a figure's file becomes that figure, and the rest of it
/// the caption.
fn body(markdown: &str, figures: &[Figure]) -> Result<String> {
    let options = Options::ENABLE_TABLES | Options::ENABLE_MATH;
    let mut parser = Parser::new_ext(markdown, options).peekable();
    let mut events = Vec::new();
    let mut is_in_figure = false;
    while let Some(mut event) = parser.next() {
        match event {
            Event::Start(Tag::Paragraph) => match next_figure(&mut parser, figures) {
                Some(figure) => {
                    events.extend(picture(&mut parser, figure));
                    is_in_figure = true;
                }
                None => events.push(event),
            },
            Event::End(TagEnd::Paragraph) if is_in_figure => {
                events.push(Event::Html("</figcaption></figure>\n".into()));
                is_in_figure = false;
            }
            Event::Start(Tag::Heading { ref mut id, .. }) => {
                *id = heading_id(&mut parser).map(Into::into);
                events.push(event);
            }
            Event::InlineMath(tex) => events.extend(inline_formula(&tex, &mut parser)?),
            Event::DisplayMath(tex) => events.push(mathml(&tex, DisplayMode::Block)?),
            // Any other markup stays text.
            Event::Html(text) | Event::InlineHtml(text) => events.push(Event::Text(text)),
            _ => events.push(event),
        }
    }
    let mut body = String::new();
    html::push_html(&mut body, events.into_iter());
    Ok(body)
}

/// The text of the heading with which the body starts.
fn title(body: &str) -> Option<&str> {
    let (heading, _) = body.split_once("</h1>")?;
    let (_, text) = heading.split_once('>')?;
    Some(text)
}

pub fn page(markdown: &str, figures: &[Figure]) -> Result<String> {
    let body = body(markdown, figures)?;
    let title = title(&body).unwrap_or("Report");
    Ok(format!(
        r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<style>
{STYLE}</style>
</head>
<body>
<main>
{body}</main>
</body>
</html>
"#
    ))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn markup_stays_text_and_broken_mathematics_is_an_error() {
        assert!(
            page("a <script>b</script>", &[])
                .unwrap()
                .contains("<p>a &lt;script&gt;b&lt;/script&gt;</p>")
        );
        assert!(page("$\\nonsense$", &[]).is_err());
        assert!(
            page("$1 < 2 > 0$", &[])
                .unwrap()
                .contains("<mo>&lt;</mo><mn>2</mn><mo>&gt;</mo>")
        );
    }
}
