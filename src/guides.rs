//! The manual. Start with [`getting_started`].

// The pages are written for any Markdown reader, and Z[x] in them is no link.
#![allow(rustdoc::broken_intra_doc_links, rustdoc::invalid_html_tags)]

macro_rules! guides {
    ($($module:ident $file:literal)*) => {$(
        #[doc = include_str!(concat!("../docs/", $file))]
        #[doc = ""]
        // The pages link to each other's files, which are modules here.
        #[doc = r#"<script>for (const a of document.querySelectorAll(".docblock a[href*='.md']")) a.setAttribute("href", a.getAttribute("href").replace(/^([\w-]+)\.md/, (_, page) => `../${page.replaceAll("-", "_")}/index.html`))</script>"#]
        pub mod $module {}
    )*};
}

guides! {
    getting_started "getting-started.md"
    accuracy "accuracy.md"
    algebra "algebra.md"
    algorithms "algorithms.md"
    architecture "architecture.md"
    contributing "contributing.md"
    cryptography "cryptography.md"
    extending "extending.md"
    factoring "factoring.md"
    finite_fields "finite-fields.md"
    formats "formats.md"
    integers "integers.md"
    performance "performance.md"
    platforms "platforms.md"
    rationals "rationals.md"
    rings "rings.md"
    transforms "transforms.md"
}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
mod readme {}
