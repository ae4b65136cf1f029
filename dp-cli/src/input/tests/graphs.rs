//! Graphs in each format, and trees.

use super::{assert_error, assert_noted, assert_quiet, assert_reads, assert_refuses, run};

const LINE: &str = "graph --from 1 --to 3 @0";

#[test]
fn graphs_and_trees() {
    let line = "graph --from 1 --to 3 --file @0";
    let files = [
        "c roads\np sp 3 2\na 1 2 6\nc more\na 2 3 -4\n",
        "# from to weight\n1 2 6\n2\t3\t-4",
        "Cost,Target,Source\n6,2,1\n-4,3,2",
        "[[1, 2, 6], [2, 3, -4]]",
    ];
    assert_reads(line, &files, "1 to 3 1>2:6 2>3:-4");
    assert_refuses(
        line,
        &[
            ("p sp 3 2\na 1 2 6", "line 1: declares 2 arcs, but 1"),
            ("p sp 3 1\na 1 4 6", "line 2: vertex 4"),
            ("p sp 99999999999 0", "10 million"),
            ("1 2\n2 3 4", "line 1: an edge needs"),
            ("from,to,cost\n1,2,many\n2,3,4", "line 2: 'many'"),
            ("1,2,5", "--to: the graph has no vertex '3'"),
        ],
    );
    assert_eq!(run("graph --from Le_Mans --to b Le_Mans,b,0.5", &[]), "Le Mans to b Le Mans>b:0.5");
    assert_eq!(run("graph --from 0 --to 1 0,2,100", &[]), "0 to 1 0>2:100");
    assert_eq!(run("tree --weights -3,4,5 0,1 0,2", &[]), "[-3, 4, 5][(0, 1), (0, 2)]");
    assert_eq!(
        run("tree --weights-file @0 --file @1", &[b"3\n4", b"parent child\n0 1"]),
        "[3, 4][(0, 1)]"
    );
    assert_eq!(run("tree --weights 3", &[]), "[3][]");
    assert_error(&run("tree --weights 3,4 1,2", &[]), "argument 1: vertex 2");
}

#[test]
fn edge_lists_as_programs_write_them() {
    let weighted = [
        "1 2 {'weight': 4}\n2 3 {'color': 'red', 'weight': np.float64(5.0)}\n",
        "1,2,{'length': 4}\n2,3,{'length': 5}\n",
        "%%MatrixMarket matrix coordinate real general\n%\n%made by hand\n3 3 2\n1 2 4\n2 3 5e0\n",
        ",from,to,days\n0,1,2,4\n1,2.0,3,5\n",
        "# target source weight\n2 1 4\n3 2 5\n",
    ];
    assert_quiet(LINE, &weighted, "1 to 3 1>2:4 2>3:5");
    let counted = [("3 2\n1 2 4\n2 3 5", "size"), ("3\n2\n1 2 4\n2 3 5", "size")];
    assert_noted(LINE, &counted, "1 to 3 1>2:4 2>3:5");
    assert_reads("graph --from 1 --to 4 @0", &["4 1\n1 2 7"], "1 to 4 1>2:7");

    let unweighted = [
        "# Nodes: 3 Edges: 2\n# FromNodeId\tToNodeId\n1\t2\n2\t3\n",
        "1 2 {}\n2 3 {}",
        "Source,Target,Id,Label\n1,2,7,x\n2,3,8,y",
    ];
    assert_quiet(LINE, &unweighted, "1 to 3 1>2:1 2>3:1");
    assert_quiet("graph --from a --to v @0", &["a,u\nu,v\n"], "a to v a>u:1 u>v:1");
    let fares = "from,to,fare,seats\n1,3,4,9";
    assert_quiet(&format!("{LINE} --column fare"), &[fares], "1 to 3 1>3:4");
    assert_refuses(
        LINE,
        &[
            (fares, "--column"),
            ("to,weight\n1,3", "each of its ends"),
            ("3 3\n1 2 4\n2 3 5", "line 1"),
            ("1 3 {'capacity': 4}", "--column"),
            ("1 3 {'weight': 'far'}", "line 1"),
            ("x%%MatrixMarket matrix coordinate real symmetric\n3 3 1\n3 1 5", "coordinate"),
            ("%%MatrixMarket matrix array real general\n1 1\n5", "coordinate"),
            ("%%MatrixMarket matrix coordinate real general\n3 4 1\n1 3 5", "square"),
            ("%%MatrixMarket matrix coordinate real general\n3 3 2\n1 3 5", "declares 2"),
            ("Source,Target,Type\n1,2,Directed\n2,3,Undirectd", "line 3"),
        ],
    );
}

#[test]
fn edges_that_run_both_ways() {
    let files = [
        "%%MatrixMarket matrix coordinate pattern symmetric\n3 3 2\n1 2\n2 3\n",
        "p edge 3 2\ne 1 2\ne 2 3\n",
        "# Undirected graph: roads\n1 2\n2 3",
        "% sym unweighted\n% 2 3 3\n1 2\n2 3",
    ];
    assert_reads(LINE, &files, "1 to 3 1-2:1 2-3:1");
    assert_quiet(&format!("{LINE} --undirected"), &["1 2\n2 3"], "1 to 3 1-2:1 2-3:1");
    let gephi =
        "Source,Target,Type,Id,Label,timeset,Weight\n1,2,Undirected,0,,,4\n2,3,Directed,1,,,5";
    assert_quiet(LINE, &[gephi], "1 to 3 1-2:4 2>3:5");
}
