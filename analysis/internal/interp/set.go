package interp

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/internal/bigint"
	"github.com/pals-lsp/pals/internal/scan"
	"github.com/pals-lsp/pals/internal/wording"
	"github.com/pals-lsp/pals/syntax"
)

// Set reads x=3, x="Alice", A=1,2,3 or in=4,5 into the memory. A list may stand in
// brackets. Where a channel shares its name, c?=4,5 means the channel.
func (m *Memory) Set(p *ir.Program, setting string) error {
	name, text, found := strings.Cut(setting, "=")
	if !found {
		return errors.New("expected NAME=VALUE, such as x=3 or A=1,2,3")
	}
	kinds := []ir.VarKind{ir.Scalar, ir.Array, ir.Channel}
	name, isChannel := strings.CutSuffix(strings.TrimSpace(name), "?")
	if isChannel {
		kinds = []ir.VarKind{ir.Channel}
	}
	v, err := lookUp(p, name, kinds...)
	if err != nil {
		return err
	}
	if text = strings.TrimSpace(text); strings.HasPrefix(text, "[") && strings.HasSuffix(text, "]") {
		text = strings.TrimSpace(text[1 : len(text)-1])
	}
	var values []bigint.Int
	for _, item := range splitList(text) {
		value, err := parseValue(strings.TrimSpace(item))
		if err != nil {
			return err
		}
		values = append(values, value)
	}
	return m.set(v, ArrayOf(values...))
}

func (m *Memory) set(v ir.Var, values *Array) error {
	switch declared, isDeclared := v.DeclaredLength(); {
	case v.Kind() == ir.Channel:
		m.Channels[v] = values.first
	case v.Kind() == ir.Scalar && values.Len() != 1:
		return fmt.Errorf("variable `%s` takes one integer, not %d", v, values.Len())
	case v.Kind() == ir.Scalar:
		m.Variables[v] = values.At(0)
	case isDeclared && values.Len() != declared:
		return fmt.Errorf("array `%s` is declared with %d entries, not %d", v, declared, values.Len())
	case values.Len() < 1:
		return fmt.Errorf("array `%s` needs at least one entry", v)
	default:
		m.Arrays[v] = values
	}
	return nil
}

// splitList cuts a text at the commas that stand outside strings.
func splitList(text string) (items []string) {
	if text == "" {
		return nil
	}
	start, quoted := 0, false
	for i, r := range text {
		if r == '"' {
			quoted = !quoted
		} else if r == ',' && !quoted {
			items, start = append(items, text[start:i]), i+1
		}
	}
	return append(items, text[start:])
}

// parseValue is the inverse of ir.Program.Spell.
func parseValue(text string) (bigint.Int, error) {
	token := scan.At(text, 0)
	if token.Kind != scan.Quoted {
		return parseInteger(text)
	}
	value, rest := ir.StringValue(token.Text), strings.Join(strings.Fields(text[token.Span.End:]), "")
	if rest == "" {
		return value, nil
	}
	offset, err := parseInteger(rest)
	if err != nil || rest[0] != '+' && rest[0] != '-' {
		return value, fmt.Errorf("expected a comma after the string, found %.40q", rest)
	}
	return value.Add(offset), nil
}

func parseInteger(text string) (bigint.Int, error) {
	if len(strings.TrimLeft(text, "+-")) > syntax.MaxDigits {
		return bigint.Int{}, fmt.Errorf("a value is longer than the limit of %d digits", syntax.MaxDigits)
	}
	value, ok := bigint.Parse(strings.Replace(text, "−", "-", 1))
	if !ok {
		return value, fmt.Errorf("%.40q is not an integer", text)
	}
	return value, nil
}

// lookUp finds a name of the program that has one of the kinds.
func lookUp(p *ir.Program, name string, kinds ...ir.VarKind) (ir.Var, error) {
	const mostListed = 20
	vars := p.Vars()
	first, _ := slices.BinarySearchFunc(vars, name, func(v ir.Var, name string) int { return strings.Compare(v.String(), name) })
	for i := first; i < len(vars) && vars[i].String() == name; i++ {
		if slices.Contains(kinds, vars[i].Kind()) {
			return vars[i], nil
		}
	}
	what := "name"
	if len(kinds) == 1 {
		what = kinds[0].String()
	}
	var names []string
	for _, v := range vars {
		if slices.Contains(kinds, v.Kind()) {
			names = append(names, v.String())
		}
	}
	advice := wording.DidYouMean(name, names)
	if advice == "" && len(names) > 0 && len(names) <= mostListed {
		advice = "; it has " + strings.Join(names, ", ")
	}
	return ir.Var{}, fmt.Errorf("the program has no %s %.40q%s", what, name, advice)
}
