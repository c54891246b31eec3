// Package security follows information flow (chapter 7).
//
// A program is first reduced to a command: the tree of its direct flows, which
// is all that the book's rules see. Channels, jumps and MicroC end there. Three
// readers then walk that one tree:
//
//   - Analysis.Relation measures leakage, with the matrices of section 7.4;
//   - Analysis.Derive avoids leakage, with the judgements of section 7.5;
//   - Analysis.Check finds the statements at which the offending flows of
//     section 7.4 cross the policy. It runs on every keystroke, so it builds no
//     matrix and reuses its result for each statement that an edit left alone.
//
// Package policy has section 7.3, and package cosat the guards of section 7.6.
package security
