//! The report as one page that needs no other file, no network and no script.

use crate::figure::Figure;
use base64::prelude::{BASE64_STANDARD, Engine};
use pulldown_cmark::{Event, LinkType, Options, Parser, Tag, TagEnd, html};

const STYLE: &str = include_str!("report.css");

/// Every link of the report leads to a figure, which the page shows in place, as SVG.
pub fn page(markdown: &str, figures: &[Figure]) -> String {
    let embedded = |file: &str| {
        let figure = figures.iter().find(|figure| file.split('.').next() == Some(figure.name));
        format!("data:image/svg+xml;base64,{}", BASE64_STANDARD.encode(figure.map_or("", |figure| &figure.svg)))
    };
    let events = Parser::new_ext(markdown, Options::ENABLE_TABLES).map(|event| match event {
        Event::Start(Tag::Image { dest_url, title, id, .. } | Tag::Link { dest_url, title, id, .. }) => {
            Event::Start(Tag::Image { link_type: LinkType::Inline, dest_url: embedded(&dest_url).into(), title, id })
        }
        Event::End(TagEnd::Link) => Event::End(TagEnd::Image),
        Event::Html(text) | Event::InlineHtml(text) => Event::Text(text),
        other => other,
    });
    let mut body = String::new();
    html::push_html(&mut body, events);
    let title =
        body.strip_prefix("<h1>").and_then(|rest| rest.split_once("</h1>")).map_or("Report", |(title, _)| title);
    format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <title>{title}</title>\n<style>\n{STYLE}</style>\n</head>\n<body>\n{body}</body>\n</html>\n"
    )
}
