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
    let (storage, mut markup) = (Storage::new(), String::new());
    let events: Vec<_> = pulldown_latex::Parser::new(tex, &storage).collect();
    if let Some(Err(error)) = events.iter().find(|event| event.is_err()) {
        return Err(anyhow!("cannot typeset {tex}: {error}"));
    }
    push_mathml(
        &mut markup,
        events.into_iter(),
        RenderConfig {
            display_mode,
            ..RenderConfig::default()
        },
    )?;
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
    let dest_url = format!(
        "data:image/svg+xml;base64,{}",
        BASE64_STANDARD.encode(&figure.svg)
    )
    .into();
    let image = Tag::Image {
        link_type: LinkType::Inline,
        dest_url,
        title: "".into(),
        id: "".into(),
    };
    let description = events
        .take_while(|event| *event != Event::HardBreak)
        .filter(|event| matches!(event, Event::Text(_)));
    // On a narrow screen the picture scrolls, so a keyboard must be able to reach it.
    let start = [
        Event::Html("<figure><div tabindex=\"0\">".into()),
        Event::Start(image),
    ];
    start
        .into_iter()
        .chain(description)
        .chain([
            Event::End(TagEnd::Image),
            Event::Html("</div><figcaption>".into()),
        ])
        .collect()
}

/// A paragraph that starts with a link to a figure's file becomes that figure, and the rest of it
/// the caption.
pub fn page(markdown: &str, figures: &[Figure]) -> Result<String> {
    let mut parser =
        Parser::new_ext(markdown, Options::ENABLE_TABLES | Options::ENABLE_MATH).peekable();
    let (mut events, mut in_figure) = (Vec::new(), false);
    while let Some(mut event) = parser.next() {
        match &mut event {
            Event::Start(Tag::Paragraph) => {
                if let Some(figure) = next_figure(&mut parser, figures) {
                    events.extend(picture(&mut parser, figure));
                    in_figure = true;
                    continue;
                }
            }
            Event::End(TagEnd::Paragraph) if in_figure => {
                (event, in_figure) = (Event::Html("</figcaption></figure>\n".into()), false)
            }
            Event::Start(Tag::Heading { id, .. }) => *id = heading_id(&mut parser).map(Into::into),
            Event::InlineMath(tex) => {
                // A browser would break the line between a formula and the punctuation after it.
                events.extend([
                    Event::InlineHtml("<span class=\"whole\">".into()),
                    mathml(tex, DisplayMode::Inline)?,
                ]);
                if let Some(Event::Text(text)) = parser.peek_mut() {
                    let (marks, rest) =
                        text.split_at(text.find(|c| !".,;:)]".contains(c)).unwrap_or(text.len()));
                    events.push(Event::Text(marks.to_owned().into()));
                    *text = rest.to_owned().into();
                }
                event = Event::InlineHtml("</span>".into());
            }
            Event::DisplayMath(tex) => event = mathml(tex, DisplayMode::Block)?,
            Event::Html(text) | Event::InlineHtml(text) => event = Event::Text(text.clone()),
            _ => {}
        }
        events.push(event);
    }
    let mut body = String::new();
    html::push_html(&mut body, events.into_iter());
    let title = body
        .split_once("</h1>")
        .and_then(|(start, _)| start.split_once('>'))
        .map_or("Report", |(_, title)| title);
    Ok(format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n<meta \
         name=\"viewport\" content=\"width=device-width, \
         initial-scale=1\">\n<title>{title}</title>\n<style>\n{STYLE}</style>\n</head>\n<body>\n<main>\n{body}</main>\n</body>\n</html>\n"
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
