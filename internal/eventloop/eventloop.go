// Package eventloop lets long work share its thread with a browser's event loop.
//
// In WebAssembly nothing pre-empts a goroutine, and no message arrives until all goroutines wait. An
// analysis would never hear of the edit that makes it useless. But each one asks its context, often, whether
// it has been cancelled, so that question is where it steps aside.
package eventloop
