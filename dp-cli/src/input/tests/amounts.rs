//! Lists that are a column of a statement or a spreadsheet.

use super::{assert_noted, assert_quiet, assert_refuses, run};

const LINE: &str = "list @0";

#[test]
fn money_as_it_is_written() {
    let files = [
        "Date,Amount,Balance\n2026-01-02,($15.00),$85.00\n2026-01-03,\"$1,200\",$125.00\n2026-01-04, $-  ,$5\n",
        "Ref,Amount\nA1,-$15.00\nA2,\"+$1,200.00\"\nA3,$0\n",
        "Ref,Amount (USD)\nA1,$(15.00)\nA2,USD 1200\nA3,$ -\n",
        "Datum;Betrag\n02.01.2026;15,00-\n03.01.2026;1.200,-\n04.01.2026;- €\n",
        "Invoice,Amount\n1001,-15.00 EUR\n1002,1200.00 EUR\n1003,0 €\n",
        "Amount\n(15.00)\n1,200.00\n0\n",
        "Montant\n-15,00\n1 200,00\n0\n",
        "-15.00 EUR\n1,200.00 EUR\n0.00 EUR\n",
        "(15,00)\n1 200,00\n0,00\n",
        "-$15 $1,200 $0",
    ];
    assert_quiet(LINE, &files, "[-15, 1200, 0]");
    assert_eq!(run("list -$15.00 ($2) 3_USD", &[]), "[-15, -2, 3]");
    assert_refuses(
        LINE,
        &[
            ("Ref,Amount\na,$5\nb,€6", "line 3: '€6' is in another currency"),
            ("5 EUR\n6 USD", "line 2"),
            ("rent 5.00 CR\nfood 6.00 DR", "line 2"),
            ("Ref,Amount\na,1.200 €\nb,6 €", "ambiguous"),
            ("Ref,Amount\na,-(5)", "line 2"),
            ("Ref,Amount\na,-", "line 2"),
            ("Ref,Amount\na,4 LBS", "line 2"),
            ("- $5", "'-' is not a number"),
        ],
    );
}

#[test]
fn the_header_chooses_the_column() {
    let files = [
        "Invoice,Amount\n1001,40\n1002,15\n",
        "Value Date,Tax amount,Amount,Running Bal.\n2026-01-02,1,40,9\n2026-01-03,2,15,8",
        "id;Transaction amount\n1;40\n2;15",
        ",price\n0,40\n1,15",
        "town,inhabitants\nOslo,40\nBern,15",
        "Date,Balance\n2 Jan,40\n3 Jan,15",
        "2026-01-02,40\n2026-01-03,15",
        "office rent 40\nfood 15",
        "Date Payee Amount\n2026-01-02 Corner Shop 40\n2026-01-03 Bus 15",
        "Description,,Summary Amt.\nBeginning balance,,9\n\nDate,Description,Amount,Balance\n1/2/26,a,40,1\n1/3/26,b,15,2",
        "Date,Amount\n1/2/26,40\nDate,Amount\n1/3/26,15",
    ];
    assert_quiet(LINE, &files, "[40, 15]");
    assert_quiet("names @0", &files[..1], "1001|1002");
    let coded =
        ["SKU,Item Name,Price\n7,a,1\n8,b,2", "Tag;Empfänger;Betrag\n1.3.26;a;1\n2.3.26;b;2"];
    assert_quiet("names @0", &coded, "a|b");
    assert_quiet("names @0", &files[8..9], "Corner Shop|Bus");
    assert_noted(
        LINE,
        &[("snowfall\n40\n15", "skipped as a header"), ("a,amount\n,$\nx,40\ny,15", "units")],
        "[40, 15]",
    );
    assert_refuses(
        LINE,
        &[
            ("year,rainfall\n2001,5\n2002,3", "1 'year', 2 'rainfall'"),
            ("year growth\n2001 5%\n2002 3%", "--column"),
            ("Invoice,Owed\n1001,forty\n1002,fifteen", "--column"),
            ("Value Date,Debit,Credit\n1/2/26,5,\n1/3/26,,6", "--column"),
            ("item,price,amount\na,5,6", "--column"),
            ("1001,40.00\n1002,15.00\n1003,60.00", "--column"),
            ("a,1,40\nb,2,15", "--column"),
        ],
    );
}

#[test]
fn a_flag_chooses_the_column() {
    let file = "Year,Rain (mm),2024\n2001,40,1\n2002,15,2";
    assert_quiet("list @0 --column RAIN", &[file, "rain\n40\n15"], "[40, 15]");
    assert_quiet("list @0 --column 2", &["2001,40\n2002,15", "x y\n1 40\n2 15"], "[40, 15]");
    let gaps = "Date,Debit,Credit\n1/2/26,,40\n1/3/26,7,\n1/4/26,,15";
    assert_noted("list @0 --column credit", &[(gaps, "line 3: the empty cell")], "[40, 15]");
    assert_refuses("list @0 --column snow", &[("Year,Rain\n1,2", "no column is called 'snow'")]);
    assert_refuses("list @0 --column 3", &[("Year,Rain\n1,2", "2 'Rain'")]);
}

#[test]
fn no_row_is_passed_over() {
    assert_refuses(
        LINE,
        &[
            ("ref,date,amount\nA-1,2024-03-01,#DIV/0!\nA-2,2024-03-05,80", "line 2"),
            ("A-1,2024-03-01,oops\nA-2,2024-03-05,80\nA-3,2024-03-05,8", "line 1"),
            ("ref,amount\na,\nb,5", "line 2: a number is missing"),
            ("amount\n5\n#####\n6", "line 3"),
            ("amount\noops\n6", "line 2"),
            ("snowfall\noops\n6", "line 2"),
            ("Date Amount Balance\n1/2/26 5 10\n1/3/26 16", "line 3"),
            ("Ref,Amount,Note\na,5,\nb,1,200.00,", "line 3"),
        ],
    );
}

#[test]
fn a_title_is_no_row_and_chooses_no_separator() {
    let titled = [
        "Report for 2024\n\nA-1 40\nA-2 15",
        "Report for 2024\n\n40,\n15",
        "Report for 2024\n\n| 40 |\n| 15 |",
        "Spring export\nÄpfel;40,00\nBirnen;15,00",
        "Acme Ltd\nGenerated 2026-01-05\n\napple 40\nbanana 15",
    ];
    assert_noted(LINE, &titled.map(|file| (file, "is skipped as")), "[40, 15]");
    let headed = [
        ";Amount\n;40,00\n;15,00",
        "My list;\n;Ref;Amount\n;a;40\n;b;15",
        "size\n[\n40,\n15\n]",
        "Report for 2024\n\namount;\n$40;\n$15;",
        "Name Cost\n\"tent, small\" 40,00\n\"Smith, J\" 15,00",
        "Account,12345\n\nAmount\n40\n15",
    ];
    assert_quiet(LINE, &headed, "[40, 15]");
    assert_quiet(LINE, &["Amount\n15,50"], "[15.5]");
    assert_refuses(
        LINE,
        &[
            ("Gizmo Snowfall\nBolt see note\nNut 4\nRope 5", "is not a number"),
            ("ref|amount\n#####|5\na|#####", "line 3"),
            ("\"tent, small\",2026-01-10,12x,\nSmith,2026-01-11,7,late", "line 1"),
        ],
    );
}

#[test]
fn totals() {
    let with = |rows: &str| format!("Invoice,Amount\nA1,40\nA2,60\nA3,5\n{rows}");
    for rows in [
        "Total Due:,105",
        "TOTAL (EUR),105.00",
        "Sum,105.00000000000001",
        "Subtotal,105\nGrand total,105",
    ] {
        assert_noted(LINE, &[(&with(rows), "line 5: this is the total")], "[40, 60, 5]");
    }
    let inside = "Ref,Amount\nA,40\nB,60\nSubtotal,100\nTax,5\nTotal,105";
    let on_top = "Ref,Amount\nTotal,105\nA,40\nB,60\nC,5";
    let short = "Ref,Date,Amount\nA,1/2/26,40\nB,1/2/26,60\nC,1/2/26,5\nTotal,105";
    assert_noted(LINE, &[inside, on_top, short].map(|file| (file, "total")), "[40, 60, 5]");
    for file in [&with(",105"), "Ref,Amount\nA,5\n,5", "Ref,Amount\nA,5\n,6\n,11"] {
        assert_refuses(LINE, &[(file, "this row has no label")]);
    }
    assert_refuses(
        LINE,
        &[
            (&with("Total due:,105.01"), "not the sum"),
            ("Ref,Amount\nTotal,0\nTotal,0", "no rows"),
            ("name,2024\na,5\nb,9", "header"),
        ],
    );
    assert_quiet(LINE, &[&with("A4,105"), &with("A4 due,105")], "[40, 60, 5, 105]");
    assert_noted(
        LINE,
        &[(&with("Zusammen,105"), "sum"), ("Amount\n40\n60\n5\n105", "sum")],
        "[40, 60, 5, 105]",
    );
    assert_noted(LINE, &[(&with("Total,99"), "not the sum")], "[40, 60, 5, 99]");
    assert_quiet(LINE, &[&with("Total Wine,99")], "[40, 60, 5, 99]");
}
