package google

import (
	"context"
	"io"
)

// maxCells bounds a range once its ragged rows are padded, which a few cells
// far apart could otherwise blow up.
const maxCells = 2_000_000

type countCellsKey struct{}

// countingCells marks a request whose reply is a range of values.
func countingCells(ctx context.Context) context.Context {
	return context.WithValue(ctx, countCellsKey{}, true)
}

// limitCells makes the reply to a marked request fail as soon as it has too
// many cells. Google's client decodes nothing until the whole reply has come,
// and decoded, it takes some twenty times its size.
func limitCells(ctx context.Context, body io.ReadCloser) io.ReadCloser {
	if ctx.Value(countCellsKey{}) == nil {
		return body
	}
	return &cellCounter{ReadCloser: body}
}

// cellCounter follows the brackets of {"values": [[…], …]}.
type cellCounter struct {
	io.ReadCloser
	inString, escaped bool
	depth             int
	rows, widest      int
	width             int // of the current row
}

func (c *cellCounter) Read(p []byte) (int, error) {
	const inRow = 2
	n, err := c.ReadCloser.Read(p)
	for _, b := range p[:n] {
		switch {
		case c.escaped:
			c.escaped = false
		case c.inString:
			c.inString, c.escaped = b != '"', b == '\\'
		case b == '"':
			c.inString = true
		case b == '[':
			if c.depth++; c.depth == inRow {
				c.rows, c.width = c.rows+1, 1
			}
		case b == ']':
			c.depth--
		case b == ',' && c.depth >= inRow:
			c.width++
			c.widest = max(c.widest, c.width)
		}
	}
	if c.rows*max(c.widest, 1) > maxCells {
		return 0, rejected(reasonFileTooLarge, `This range has more than %d cells. Read it in parts, with a "range" such as 1:10000.`, maxCells)
	}
	return n, err
}
