//! The page of `dp explain --html`, in headless Chromium with real key presses and clicks.

mod chromium;

use chromium::Page;
use serde_json::json;

const LCS: &str = "explain lcs ABCBDAB BDCABA";

#[test]
#[ignore = "needs Chromium"]
fn the_keyboard_steps_and_plays() {
    let mut page = Page::open(LCS);
    let solved =
        |page: &mut Page| ["#memo .solved", "#table .solved"].map(|pane| page.states(pane).len());
    assert_eq!(solved(&mut page), [30, 56]);
    page.press(&["Home"]);
    assert_eq!(solved(&mut page), [0, 0]);

    page.press(&["ArrowRight", "ArrowRight", "ArrowLeft"]);
    assert_eq!(page.states("#table .solved"), ["(0, 0)"]);
    // The first descent: up on a mismatch, diagonally on a match.
    assert_eq!(page.states("#memo .solved"), ["(0, 3)"]);
    assert_eq!(
        page.states("#memo .waiting"),
        ["(1, 4)", "(2, 4)", "(3, 4)", "(4, 5)", "(5, 5)", "(6, 6)", "(7, 6)"]
    );

    page.press(&[" "]);
    page.evaluate("new Promise(done => setInterval(() => document.querySelector('#step').value > 2 && done(), 20))");
    page.press(&[" "]);
    assert_eq!(page.text("#play"), "Play");
    page.press(&["End"]);
    assert_eq!(page.text("#count"), "step 56 of 56");
    assert_eq!(page.states("#memo .solution").len(), 9);
    page.assert_quiet();
}

#[test]
#[ignore = "needs Chromium"]
fn a_selected_state_shows_its_reads_and_its_winner() {
    let mut page = Page::open("explain matrix-chain 30 35 15 5 10 20 25");
    page.click("#table [data-state='(1, 5)'] rect");
    assert_eq!(
        page.states("#memo .read"),
        ["(1, 2)", "(4, 5)", "(1, 3)", "(3, 5)", "(1, 4)", "(2, 5)"]
    );
    assert_eq!(page.text("#detail .wins"), "7125winsreads f(1, 3) = 2625 and f(3, 5) = 1000");
    page.press(&["Escape"]);
    assert!(page.states(".current").is_empty());
    page.assert_quiet();

    let mut page = Page::open(LCS);
    page.press(&["Tab", "Tab", "ArrowUp", "ArrowUp", "ArrowLeft"]);
    assert_eq!(page.states(".current"), ["(6, 5)", "(6, 5)"]);
    assert!(page.text("#detail").contains("Memoization never visits it"));
    page.assert_quiet();
}

#[test]
#[ignore = "needs Chromium"]
fn unvisited_states_stand_out_in_light_and_dark() {
    let mut page = Page::open(LCS);
    assert_eq!(page.states("#memo .unvisited").len(), 56 - 30);
    assert!(page.states("#memo .unvisited.solved").is_empty());
    assert_ne!(
        page.style("#memo .unvisited rect", "fill"),
        page.style("#memo .solved rect", "fill")
    );
    let backgrounds = ["light", "dark"].map(|scheme| {
        let features = json!([{"name": "prefers-color-scheme", "value": scheme}]);
        page.call("Emulation.setEmulatedMedia", json!({"features": features}));
        page.style("body", "backgroundColor")
    });
    assert_ne!(backgrounds[0], backgrounds[1]);
    page.press(&["t"]);
    assert_eq!(page.style("body", "backgroundColor"), backgrounds[0]);
    page.assert_quiet();
}

#[test]
#[ignore = "needs Chromium"]
fn a_wide_table_scrolls_to_where_the_work_is() {
    let mut page = Page::open("explain knapsack --capacity 200 --weights 90 --values 1");
    let scrolled = "document.querySelector('#table .board').scrollLeft > 0";
    assert_eq!(page.evaluate(scrolled), true);
    page.press(&["Home"]);
    assert_eq!(page.evaluate(scrolled), false);
    page.assert_quiet();
}

#[test]
#[ignore = "needs Chromium"]
fn markup_in_labels_stays_text() {
    let words = ["</script><b>", "<img/src=x>", "<!--<script>", "&lt;\"\\"];
    let mut page =
        Page::open(&format!("explain lcs --by word '{}' '{}'", words.join(" "), words[0]));
    assert_eq!(page.text("#memo .label.end"), words.concat());
    page.click("#memo [data-state='(2, 1)'] rect");
    assert!(page.text("#detail h3").ends_with("<img/src=x>, </script><b>"));
    assert_eq!(page.evaluate("[document.images.length, document.scripts.length]"), json!([0, 2]));
    page.assert_quiet();
}

#[test]
#[ignore = "needs Chromium"]
fn every_problems_page_draws() {
    let mut page = Page::open("explain lcs '' ''");
    assert_eq!(page.states("#table .solution"), ["(0, 0)"]);
    for name in crate::problem_names() {
        page.load(&format!("explain {name} --random 3"));
        assert!(page.states("#memo .solved").len() > 1, "{name}");
        assert!(
            !page.evaluate("document.querySelector('main').innerHTML").to_string().contains("NaN"),
            "{name}"
        );
    }
    page.assert_quiet();
}
