// Package analysis answers every question about one version of one file. The
// language server and the command line ask nothing else, so they agree.
//
// Make a [Snapshot] with [New], and ask it:
//
//   - what is wrong: [Snapshot.Diagnostics], and [Snapshot.Checks] for the verdict on each operation that can fail
//   - what happens: [Snapshot.Run], on an input or on a verdict's witness
//   - what the book's analyses give: [Snapshot.Edges], [Snapshot.Facts] and [Snapshot.Flows]
//   - how to change the text: [Snapshot.Fixes], [Snapshot.Rename] and [Snapshot.Format]
//   - what an editor shows: [Snapshot.Hover], [Snapshot.Complete] and others
//   - for a table, a picture or JSON, as the command line prints it: [Snapshot.Write]
//
// Places are byte offsets into the text; [Snapshot.Lines] turns them into lines
// and columns. Results may be shared between callers, who must not change them.
// A method that takes a context stops when that ends, and returns its error.
// The package does no I/O.
package analysis
