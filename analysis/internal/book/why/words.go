package why

import (
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/book/dataflow"
)

// words is what the book says of an item of one analysis. In each, @ stands for the item.
type words struct {
	raised, lowered string // what it is, or is not
	some, every     string // the property of a path, when it is raised and when not
	raises, stops   string // what the edge at the end of that path does
	initial, absent string // what holds at the start of the flow, when it is raised and when not
	vacuous         string // when no path has an end
}

func wordsOf(sets *dataflow.Reader) words {
	switch member, absent := sets.Words(); member {
	case "reaching":
		return words{
			"reaches", "does not reach",
			"a path leads here from the definition, and does not overwrite it",
			"each path to here overwrites the definition or does not pass it",
			"makes the definition", "overwrites the variable",
			"every variable has its initial value at the start", "only the initial values are defined at the start",
			"no path leads here from the definition",
		}
	case "dangerous":
		return words{
			"is " + member + " at", "is " + absent + " at",
			"on some path its value is computed from the initial memory",
			"on each path to here it is computed from values that were assigned before",
			"may set @ to anything", "sets @ without reading a variable",
			"@ has its initial value at the start", "@ is not dangerous at the start",
			"no path leads here",
		}
	case "available":
		return words{
			"is " + absent + " at", "is " + member + " at",
			"some path leads here without computing it since its value last changed",
			"each path to here computes it, and then changes none of its variables",
			"changes a variable of @", "computes @",
			"no expression is available at the start", "@ is available at the start",
			"no path leads here, and the greatest solution has all expressions there",
		}
	case "very busy":
		return words{
			"is " + absent + " at", "is " + member + " at",
			"some path from here does not compute it before its value changes or the program ends",
			"each path from here to the end computes it before its value changes",
			"changes a variable of @", "computes @",
			"no expression is very busy at the end", "@ is very busy at the end",
			"no path from here ends or changes it, and the greatest solution keeps it",
		}
	case "strongly live":
		return words{
			"is not faint at", "is " + absent + " at",
			"on some path its value flows into a test, an output or an observed variable",
			"on each path from here it is at most used to compute faint variables",
			"uses @", "overwrites @",
			"@ is observed at the end", "@ is not observed at the end",
			"no path from here lets it flow into a test or an output",
		}
	default:
		return words{
			"is " + member + " at", "is " + absent + " at",
			"some path from here uses it before it is overwritten",
			"no path from here uses it before it is overwritten",
			"uses @", "overwrites @",
			"@ is observed at the end", "@ is not observed at the end",
			"no path from here uses it",
		}
	}
}

func pick(raised bool, yes, no, item string) string {
	if !raised {
		yes = no
	}
	return strings.ReplaceAll(yes, "@", "`"+item+"`")
}

func (w words) claim(item, node string, raised bool) string {
	return "`" + item + "` " + pick(raised, w.raised, w.lowered, item) + " " + node
}

func (w words) atStart(raised bool, item string) string {
	return pick(raised, w.initial, w.absent, item)
}

// reason ends the claim, and leads over to the path if there is one.
func (w words) reason(raised, hasPath bool, item string) string {
	switch {
	case !hasPath:
		return ": " + w.atStart(raised, item) + "."
	case raised:
		return ": " + w.some + ". The shortest such path:"
	}
	return ": " + w.every + ". The shortest path that shows how:"
}

// note says what the edge of a link does, unless it lets the item pass.
func (w words) note(sets *dataflow.Reader, at *link, raised bool) []string {
	earlier, later := sets.Name(at.item), sets.Name(at.before.item)
	if sets.Spec().Backward {
		earlier, later = later, earlier
	}
	switch {
	case at.last:
		return []string{pick(raised, w.raises, w.stops, sets.Name(at.item))}
	case earlier != later:
		return []string{"computes `" + later + "` from `" + earlier + "`"}
	}
	return nil
}

func capital(sentence string) string { return strings.ToUpper(sentence[:1]) + sentence[1:] }
