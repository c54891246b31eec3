// Package drawing writes a program graph as DOT, Mermaid, SVG or TikZ.
package drawing

// A Drawing is a graph with all that is shown on it.
type Drawing struct {
	// Nodes start with the initial node.
	Nodes []Node
	Edges []Edge
	// Directives go into DOT as //@ comments, so that the file is analysed like its program.
	Directives []string
	// Caption, if any, is shown with the graph in DOT, Mermaid and TikZ.
	Caption string
}

// A Node is a circle with a name.
type Node struct {
	Name  string
	Final bool
	Note  string // written beside it
	Group int    // nodes of one group share a colour; 0 is none
}

// An Edge is an arrow between two nodes, which are indices into the drawing's.
type Edge struct {
	From, To int
	Label    string
	Note     string // written beside the label; such an edge is dashed
}

// groupColours are pale enough for black text.
var groupColours = []string{"#cfe3f7", "#fde2c4", "#d5efcf", "#f7d4e4", "#e3dbf5", "#fbf3b9"}

const noteColour = "#1f5fa8"

func (n Node) colour() string {
	if n.Group == 0 {
		return "#ffffff"
	}
	return groupColours[(n.Group-1)%len(groupColours)]
}

// caption is the label with the note, for formats that have one text on an edge.
func (e Edge) caption() string {
	if e.Note == "" {
		return e.Label
	}
	return e.Label + " (" + e.Note + ")"
}
