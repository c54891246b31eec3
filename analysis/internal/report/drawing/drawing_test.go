package drawing

import (
	"encoding/xml"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/pals-lsp/pals/analysis/internal/dot"
)

const markup = `c!"<b>&lt;\n</b>" | %% *x*`

var marked = Drawing{Nodes: []Node{{Name: `a"<`}, {Name: "b", Final: true}}, Edges: []Edge{{From: 0, To: 1, Label: markup}}}

func TestTextStaysTextInDOT(t *testing.T) {
	file, err := dot.Parse(marked.DOT())
	if err != nil || file.Edges[0].Label != markup || file.Edges[0].From != `a"<` {
		t.Errorf("read back %+v, %v", file, err)
	}
}

func TestTextStaysTextInMermaid(t *testing.T) {
	want := `n0 -->|"c!#34;#60;b#62;#38;lt#59;#92;n#60;/b#62;#34; #124; #37;#37; #42;x#42;"| n1`
	if got := marked.Mermaid(); !strings.Contains(got, want) {
		t.Errorf("no %s in\n%s", want, got)
	}
}

func TestTextStaysTextInSVG(t *testing.T) {
	svg, err := marked.SVG()
	var picture struct {
		Texts []string `xml:"text"`
	}
	err = errors.Join(err, xml.Unmarshal([]byte(svg), &picture))
	if want := []string{markup, `a"<`, "b"}; err != nil || !slices.Equal(picture.Texts, want) {
		t.Errorf("the texts are %q, %v; want %q", picture.Texts, err, want)
	}
}

// Random graphs have loops of every kind, parallel edges and unreachable nodes.
func TestNothingOverlaps(t *testing.T) {
	for seed := range uint64(300) {
		random := rand.New(rand.NewPCG(seed, 0))
		d := Drawing{Nodes: make([]Node, 1+random.IntN(12))}
		for range random.IntN(20) {
			d.Edges = append(d.Edges, Edge{From: random.IntN(len(d.Nodes)), To: random.IntN(len(d.Nodes)), Label: strings.Repeat("x", random.IntN(20))})
		}
		l, err := inLayers(d, seed%2 == 0)
		if err != nil {
			t.Fatal(err)
		}
		d.reserveRoom(l)
		l.placeColumns()
		for _, layer := range l.layers {
			for i := 1; i < len(layer); i++ {
				if left, right := layer[i-1], layer[i]; left.x+left.right > right.x-right.left {
					t.Fatalf("seed %d: two points of layer %d overlap", seed, left.layer)
				}
			}
		}
		if tikz, _ := d.TikZ(); strings.Contains(tikz, "NaN") || strings.Count(tikz, "[->") < len(d.Edges) {
			t.Fatalf("seed %d:\n%s", seed, tikz)
		}
		if svg, _ := d.SVG(); strings.Contains(svg, "NaN") || strings.Contains(svg, "Inf") || strings.Count(svg, "marker-end") != len(d.Edges) {
			t.Fatalf("seed %d:\n%s", seed, svg)
		}
	}
}

func TestCrossings(t *testing.T) {
	for want, edges := range [][][2]int{
		{{0, 1}, {1, 2}, {2, 3}, {3, 0}, {2, 4}, {4, 5}, {5, 0}, {0, 6}}, // a choice in a loop
		{{0, 2}, {0, 3}, {1, 2}, {1, 3}},                                 // two sources with the same two targets
	} {
		d := Drawing{Nodes: make([]Node, 7)}
		for _, ends := range edges {
			d.Edges = append(d.Edges, Edge{From: ends[0], To: ends[1]})
		}
		if l, _ := inLayers(d, false); l.crossings() != want {
			t.Errorf("%v: %d crossings, want %d", edges, l.crossings(), want)
		}
	}
}

func TestHugeLayoutIsRefused(t *testing.T) {
	d := Drawing{Nodes: []Node{{}}}
	for i := range 2000 {
		d.Nodes = append(d.Nodes, Node{Name: fmt.Sprint(i)})
		d.Edges = append(d.Edges, Edge{From: i, To: i + 1}, Edge{From: i + 1, To: 0})
	}
	if _, err := d.SVG(); !errors.Is(err, ErrTooLarge) {
		t.Errorf("got %v", err)
	}
}
