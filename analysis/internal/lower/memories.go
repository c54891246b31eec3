package lower

import (
	"fmt"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/internal/bigint"
	"github.com/pals-lsp/pals/internal/wording"
)

// maxAlternatives bounds the initial memories, which several `init` lines multiply.
const maxAlternatives = 256

// said is a restriction, and the name in `init` that it comes from.
type said struct {
	ir.Restriction
	by *subject
}

// resolveInit returns the memories that satisfy all the lines.
func (p *settler) resolveInit(lines [][][]initItem) []ir.InitialMemory {
	var resolved [][][]said
	count := 1
	for _, line := range lines {
		if count*len(line) > maxAlternatives {
			p.reject(line[0][0].subject, fmt.Sprintf("`init` gives more alternative memories than the limit of %d", maxAlternatives))
			break
		}
		count *= len(line)
		alternatives := make([][]said, len(line))
		for i, items := range line {
			for _, item := range items {
				alternatives[i] = append(alternatives[i], p.restrictions(item)...)
			}
		}
		resolved = append(resolved, alternatives)
	}
	memories, contradicting := make([]ir.InitialMemory, count), map[*subject]bool{}
	for n := range memories {
		place := map[ir.Var]int{}
		stride := count // n has a digit for each line, which says its alternative
		for _, line := range resolved {
			stride /= len(line)
			chosen := line[n/stride%len(line)]
			if n > 0 && !p.afford(len(chosen), restrictionCost) {
				return memories
			}
			for _, r := range chosen {
				if i, known := place[r.Var]; !known {
					place[r.Var], memories[n] = len(memories[n]), append(memories[n], r.Restriction)
				} else if !sameNumber(memories[n][i].Values, r.Values) && !contradicting[r.by] {
					contradicting[r.by] = true
					p.reject(*r.by, "`init` already says something else about "+wording.Quote(r.by.name))
				}
			}
		}
	}
	return memories
}

func sameNumber(a, b ir.Values) bool {
	x, single := a.Single()
	y, alsoSingle := b.Single()
	return single && alsoSingle && x.Equal(y)
}

// restrictions returns what an item says of each Var that its name stands for.
func (p *settler) restrictions(item initItem) (all []said) {
	vars := p.resolveSubject(item.subject)
	if len(vars) == 2 && vars[1].Kind() == ir.Channel { // a variable and a channel of one name
		if item.entries != nil && vars[0].Kind() == ir.Scalar {
			vars = vars[1:]
		}
		vars = vars[:1]
	}
	for _, v := range vars {
		if fault := p.fault(item, v); fault != "" {
			p.reject(item.subject, wording.Quote(item.name)+fault)
			break
		}
		if item.length && !p.checkLength(item.subject, item.values) {
			break
		}
		r := ir.Restriction{Var: v, Values: item.values, Entries: item.entries}
		if item.length {
			r.Var = v.Length()
		} else if item.entries != nil && v.Kind() == ir.Array {
			all = append(all, said{ir.Restriction{Var: v.Length(), Values: exactly(bigint.New(int64(len(item.entries))))}, &item.subject})
		}
		all = append(all, said{r, &item.subject})
	}
	return all
}

// fault says why an item cannot apply to v, after v's name.
func (p *settler) fault(item initItem, v ir.Var) string {
	length, declared := v.DeclaredLength()
	switch {
	case p.IsLocal(v):
		return " is declared inside a block, where it starts as 0; `init` applies at the top level"
	case item.length && v.Kind() != ir.Array:
		return " is not an array, so it has no length"
	case item.entries != nil && (item.length || v.Kind() == ir.Scalar):
		return " is one number here, not a list; for a range write `in [low, high]`"
	case item.entries != nil && len(item.entries) == 0 && v.Kind() == ir.Array:
		return hasAnEntry
	case declared && (item.length && !item.values.Contains(bigint.New(length)) || item.entries != nil && int64(len(item.entries)) != length):
		return fmt.Sprintf(" is declared with %d entries", length)
	}
	return ""
}
