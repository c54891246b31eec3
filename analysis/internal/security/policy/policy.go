package policy

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/syntax"
)

// A Policy is a security domain and a security association (definition 7.16).
// The association may leave containers out.
type Policy struct {
	// Domain is nil if a lattice directive is malformed. Nothing has a level then.
	Domain *Domain
	// Levels are the distinct levels that containers have.
	Levels []Level
	// Problems are the bad directives. With any, the policy is only a part of what was meant.
	Problems []syntax.Problem
	// Absent are the names in the file's level directives that the program lacks. The rest of the policy holds.
	Absent []Absence
	// Defaulted are the channels that are at the least level because they are written and were given none.
	Defaulted []ir.Var
	// References are the names of containers in the file's level directives.
	References []ir.Reference

	names    names          // of Levels
	assigned map[ir.Var]int // a container's place in Levels
	lattice  string         // the text from which Domain was read
}

// An Absence is a container that a directive names and the program lacks.
type Absence struct {
	Name string
	Span syntax.Span
}

// IsStated reports whether a program has a level directive.
func IsStated(program *ir.Program) bool { return len(directives(program, "level")) > 0 }

// Read reads the lattice and level directives of a program that writes to the given channels.
func Read(program *ir.Program, outputs []ir.Var) *Policy {
	policy := &Policy{assigned: map[ir.Var]int{}}
	lattices, levels := directives(program, "lattice"), directives(program, "level")
	if policy.Domain, policy.Problems = readDomain(lattices); policy.Domain == nil {
		return policy
	}
	var text strings.Builder
	for _, directive := range lattices {
		text.WriteString(directive.Arguments + "\n")
	}
	policy.lattice = text.String()

	r := reader{Policy: policy, program: program}
	for _, directive := range levels {
		r.readLevels(newParser(directive))
	}
	if len(levels) > 0 && policy.Problems == nil {
		policy.labelOutputs(outputs, levels[0])
	}
	return policy
}

func directives(program *ir.Program, name string) []syntax.Directive {
	var found []syntax.Directive
	for _, directive := range program.Settings.Policy {
		if directive.Name == name {
			found = append(found, directive)
		}
	}
	return found
}

// Index returns the place in Levels of a container's level, if it has one.
func (p *Policy) Index(container ir.Var) (int, bool) {
	i, labelled := p.assigned[container]
	return i, labelled
}

// Level returns a container's level, if it has one. An array's Var stands for its entries.
func (p *Policy) Level(container ir.Var) (Level, bool) {
	if i, labelled := p.assigned[container]; labelled {
		return p.Levels[i], true
	}
	return Level{}, false
}

// ForbidsNothing reports whether data may flow between any two of the Levels.
func (p *Policy) ForbidsNothing() bool {
	return !slices.ContainsFunc(p.Levels, func(l Level) bool { return !l.Leq(p.Levels[0]) || !p.Levels[0].Leq(l) })
}

// Key is equal for two policies that have the same Levels, in the same domain.
func (p *Policy) Key() string { return p.lattice + "\n" + strings.Join(p.names.list, "\n") }

func (p *Policy) assign(container ir.Var, level Level) {
	i := p.names.add(level.String())
	if i == len(p.Levels) {
		p.Levels = append(p.Levels, level)
	}
	p.assigned[container] = i
}

// labelOutputs puts the written channels that have no level at the least one: anyone may read them.
func (p *Policy) labelOutputs(outputs []ir.Var, blamed syntax.Directive) {
	for _, channel := range outputs {
		if _, labelled := p.assigned[channel]; labelled {
			continue
		}
		if least, exists := p.Domain.Bottom(); exists {
			p.assign(channel, least)
			p.Defaulted = append(p.Defaulted, channel)
			continue
		}
		p.Problems = append(p.Problems, blamed.Problem(syntax.Span{},
			fmt.Sprintf("the channel `%s` is written and needs a level, because the lattice has no least one", channel)))
	}
}
