package store

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/oklog/ulid/v2"

	"github.com/grantd/grantd/internal/access"
)

const (
	// maxBlockSize keeps down what a question about one credential must read.
	maxBlockSize = 1000
	minuteMS     = int64(time.Minute / time.Millisecond)
	hourMS       = int64(time.Hour / time.Millisecond)
)

// Count is how often one actor did one thing with one credential in one minute.
type Count struct {
	OrgID, Type, Credential string
	Source
	At    int64 // Unix milliseconds
	Times int64

	// An event that was once a row keeps its id. A count's is made from what it counts.
	entropy string
}

// Source is what many of a block's events share.
type Source struct {
	Actor  access.Actor
	Detail string
}

// id is the same on every replica, so that their counts add up in one event.
func (c *Count) id() (id ulid.ULID) {
	_ = id.SetTime(uint64(c.At))
	if copy(id[6:], c.entropy) == 0 {
		sum := sha256.Sum256([]byte(c.Type + "\x00" + c.Detail + "\x00" + c.Actor.ID + "\x00" + c.Actor.Name + "\x00" + c.Credential))
		copy(id[6:], sum[:])
	}
	return id
}

func (c *Count) event(id ulid.ULID) AuditEvent {
	return AuditEvent{c.OrgID, id.String(), c.Type, c.Actor.Name, c.Actor.ID, c.Credential, c.Detail, c.Times}
}

func (e *AuditEvent) asCount() Count {
	id, _ := ulid.Parse(e.ID)
	return Count{e.OrganizationID, e.Type, e.Credential, Source{access.Actor{ID: e.ActorID, Name: e.Actor}, e.Detail}, int64(id.Time()), e.Count, string(id[6:])}
}

// block is a row of audit_block. Its events are in order of credential. Each is:
//
//	how many bytes its credential shares with the one before, and the rest of it
//	the number of its source; a new one is followed by its actor's id, name and detail
//	twice its minute in the hour; or twice its millisecond plus one, and its id's entropy
//	its count
//
// Numbers are unsigned varints, and each text follows its length.
type block struct {
	OrganizationID, ID, Type string
	LastAt                   int64
	Events                   []byte
}

// addBlocks stores counts that summed has put in order.
func (r *Reader) addBlocks(ctx context.Context, counts []Count, packed bool) error {
	var rows [][9]any
	for len(counts) > 0 {
		first, size := &counts[0], 1
		for size < min(len(counts), maxBlockSize) && compareBlocks(first, &counts[size]) == 0 {
			size++
		}
		events, lastAt := encodeEvents(counts[:size])
		rows = append(rows, [9]any{first.OrgID, lastAt, NewID(), first.Type, first.Credential, counts[size-1].Credential, size, packed, hex.EncodeToString(events)})
		counts = counts[size:]
	}
	if len(rows) == 0 {
		return nil
	}
	return r.exec(ctx, `INSERT INTO audit_block (organization_id, last_at, id, type, first_credential, last_credential, size, packed, events)
		SELECT e->>0, CAST(e->>1 AS BIGINT), e->>2, e->>3, e->>4, e->>5, CAST(e->>6 AS INTEGER), CAST(e->>7 AS BOOLEAN), `+
		r.dialect("decode(e->>8, 'hex')", "unhex(e->>8)")+" FROM "+r.jsonRows(), asJSON{rows})
}

func compareBlocks(a, b *Count) int {
	return cmp.Or(strings.Compare(a.OrgID, b.OrgID), strings.Compare(a.Type, b.Type), cmp.Compare(a.At/hourMS, b.At/hourMS))
}

// summed sorts counts, and adds up those that are one event.
func summed(counts []Count) []Count {
	compare := func(a, b *Count) int {
		if order := cmp.Or(compareBlocks(a, b), strings.Compare(a.Credential, b.Credential), cmp.Compare(a.At, b.At)); order != 0 {
			return order
		}
		return cmp.Or(strings.Compare(a.Actor.ID, b.Actor.ID), strings.Compare(a.Actor.Name, b.Actor.Name),
			strings.Compare(a.Detail, b.Detail), strings.Compare(a.entropy, b.entropy))
	}
	order := make([]*Count, len(counts)) // a Count is too large to move about
	for i := range counts {
		order[i] = &counts[i]
	}
	slices.SortFunc(order, compare)
	sums := make([]Count, 0, len(counts))
	for i, c := range order {
		if i > 0 && compare(order[i-1], c) == 0 {
			sums[len(sums)-1].Times += c.Times
		} else {
			sums = append(sums, *c)
		}
	}
	return sums
}

func encodeEvents(counts []Count) (data []byte, lastAt int64) {
	number := func(n int64) { data = binary.AppendUvarint(data, uint64(n)) }
	text := func(s string) { number(int64(len(s))); data = append(data, s...) }
	before, sources := "", map[Source]int64{}
	for _, c := range counts {
		shared := 0
		for shared < min(len(before), len(c.Credential)) && before[shared] == c.Credential[shared] {
			shared++
		}
		number(int64(shared))
		text(c.Credential[shared:])
		if known, ok := sources[c.Source]; ok {
			number(known)
		} else {
			number(int64(len(sources)))
			text(c.Actor.ID)
			text(c.Actor.Name)
			text(c.Detail)
			sources[c.Source] = int64(len(sources))
		}
		if c.entropy == "" {
			number(c.At % hourMS / minuteMS * 2)
		} else {
			number(c.At%hourMS*2 + 1)
			text(c.entropy)
		}
		number(c.Times)
		before, lastAt = c.Credential, max(lastAt, c.At)
	}
	return data, lastAt
}

// each passes on a block's events, in one Count that it goes on changing.
func (b *block) each(yield func(*Count)) error {
	data, damaged := b.Events, false
	upTo := func(most int64) int64 {
		n, size := binary.Uvarint(data)
		if damaged = damaged || size <= 0 || n > uint64(most); damaged {
			return 0
		}
		data = data[size:]
		return int64(n)
	}
	text := func() (s string) {
		size := upTo(int64(len(data)) - 1)
		if damaged = damaged || size > int64(len(data)); !damaged {
			s, data = string(data[:size]), data[size:]
		}
		return s
	}
	var sources []Source
	for c := (Count{OrgID: b.OrganizationID, Type: b.Type}); len(data) > 0; yield(&c) {
		shared := upTo(int64(len(c.Credential)))
		c.Credential = c.Credential[:shared] + text()
		source := upTo(int64(len(sources)))
		if source == int64(len(sources)) {
			sources = append(sources, Source{access.Actor{ID: text(), Name: text()}, text()})
		}
		c.Source, c.At, c.entropy = sources[source], b.LastAt/hourMS*hourMS, ""
		if offset := upTo(2 * hourMS); offset%2 == 0 {
			c.At += offset / 2 * minuteMS
		} else {
			c.At, c.entropy = c.At+offset/2, text()
		}
		if c.Times = upTo(1 << 62); damaged {
			return fmt.Errorf("database: the audit block %s is damaged", b.ID)
		}
	}
	return nil
}
