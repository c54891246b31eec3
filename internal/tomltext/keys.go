package tomltext

import (
	"slices"

	"github.com/pelletier/go-toml/v2/unstable"

	"github.com/pals-lsp/pals/syntax"
)

// A Key is one mention of a key, such as tables."*".zero.
type Key struct {
	Path []string
	Span syntax.Span // of its last part
}

// Keys lists the keys of a text that [Decode] takes, in source order. Decoding keeps neither.
func Keys(text string) (keys []Key) {
	var visit func(n *unstable.Node, path []string) []string
	visit = func(n *unstable.Node, path []string) []string {
		for parts := n.Key(); parts.Next(); {
			part := parts.Node()
			path = append(slices.Clip(path), string(part.Data))
			keys = append(keys, Key{path, syntax.Span{Start: int(part.Raw.Offset), End: int(part.Raw.Offset + part.Raw.Length)}})
			if len(path) > maxPath {
				return path
			}
		}
		if n.Kind == unstable.KeyValue && n.Value().Kind == unstable.InlineTable {
			for entries := n.Value().Children(); entries.Next(); {
				visit(entries.Node(), path)
			}
		}
		return path
	}
	var parser unstable.Parser
	var table []string
	for parser.Reset([]byte(withLineFeeds(text))); parser.NextExpression(); {
		if n := parser.Expression(); n.Kind == unstable.KeyValue {
			visit(n, table)
		} else {
			table = visit(n, nil)
		}
	}
	return keys
}

// maxPath is more parts than any key of ours has.
const maxPath = 8
