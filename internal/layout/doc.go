// Package layout has only tests. They pin what the public packages export, and the direction of imports.
package layout
