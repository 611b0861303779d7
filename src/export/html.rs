//! The report as one page that needs no other file, no network and no script.

use crate::figure::Figure;
use anyhow::{Result, anyhow};
use base64::prelude::{BASE64_STANDARD, Engine};
use pulldown_cmark::{Event, LinkType, Options, Parser, Tag, TagEnd, html};
use pulldown_latex::config::DisplayMode;
use pulldown_latex::{RenderConfig, Storage, push_mathml};

const STYLE: &str = include_str!("report.css");

/// TeX as MathML, which browsers show without a script.
fn mathml(tex: &str, display_mode: DisplayMode) -> Result<Event<'static>> {
    // Grouped, or a browser spaces a closing bar as if it stood between two operands.
    let tex = &tex.replace("\\lvert", "{\\lvert").replace("\\rvert", "\\rvert}");
    let (storage, mut markup) = (Storage::new(), String::new());
    let events: Vec<_> = pulldown_latex::Parser::new(tex, &storage).collect();
    if let Some(Err(error)) = events.iter().find(|event| event.is_err()) {
        return Err(anyhow!("cannot typeset {tex}: {error}"));
    }
    push_mathml(&mut markup, events.into_iter(), RenderConfig { display_mode, ..RenderConfig::default() })?;
    Ok(Event::InlineHtml(markup.into()))
}

/// A heading's anchor as GitHub makes it, so that one link serves both forms of the report.
fn anchor(heading: &str) -> String {
    heading.to_lowercase().replace(' ', "-").replace(|c: char| !c.is_alphanumeric() && c != '-', "")
}

/// A link to a figure's file becomes that figure, in place, as SVG.
pub fn page(markdown: &str, figures: &[Figure]) -> Result<String> {
    let mut parser = Parser::new_ext(markdown, Options::ENABLE_TABLES | Options::ENABLE_MATH).peekable();
    let (mut events, mut in_figure) = (Vec::new(), false);
    while let Some(mut event) = parser.next() {
        match &mut event {
            Event::Start(Tag::Image { dest_url, .. } | Tag::Link { dest_url, .. }) => {
                if let Some(figure) = figures.iter().find(|figure| dest_url.split('.').next() == Some(figure.name)) {
                    let dest_url = format!("data:image/svg+xml;base64,{}", BASE64_STANDARD.encode(&figure.svg)).into();
                    event = Event::Start(Tag::Image {
                        link_type: LinkType::Inline,
                        dest_url,
                        title: "".into(),
                        id: "".into(),
                    });
                    in_figure = true;
                }
            }
            Event::End(TagEnd::Link | TagEnd::Image) if in_figure => {
                (event, in_figure) = (Event::End(TagEnd::Image), false)
            }
            Event::Start(Tag::Heading { id, .. }) => {
                if let Some(Event::Text(heading)) = parser.peek() {
                    *id = Some(anchor(heading).into());
                }
            }
            Event::InlineMath(tex) => {
                // A browser would break the line between a formula and the punctuation after it.
                events.extend([Event::InlineHtml("<span class=\"whole\">".into()), mathml(tex, DisplayMode::Inline)?]);
                if let Some(Event::Text(text)) = parser.peek_mut() {
                    let (marks, rest) = text.split_at(text.find(|c| !".,;:)]".contains(c)).unwrap_or(text.len()));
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
    let title =
        body.split_once("</h1>").and_then(|(start, _)| start.split_once('>')).map_or("Report", |(_, title)| title);
    Ok(format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <title>{title}</title>\n<style>\n{STYLE}</style>\n</head>\n<body>\n{body}</body>\n</html>\n"
    ))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn markup_stays_text_and_broken_mathematics_is_an_error() {
        assert!(page("a <script>b</script>", &[]).unwrap().contains("<p>a &lt;script&gt;b&lt;/script&gt;</p>"));
        assert!(page("$\\nonsense$", &[]).is_err());
    }
}
