package ir

// Around returns the headers of the loops that hold q, innermost first.
func (l *NaturalLoops) Around(q Node) (headers []Node) {
	for header := l.innermost[q]; header != NoNode; header = l.outer[header] {
		headers = append(headers, header)
	}
	return headers
}
