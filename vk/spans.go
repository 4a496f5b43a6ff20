package vk

import "math/bits"

type span struct{ offset, size int }

// A piece is a span of a block, taken or free. A block's pieces cover it, and no two free ones are adjacent.
type piece struct {
	span
	free          bool
	before, after *piece // in the block
	prev, next    *piece // in the list of its size class, while it is free
}

// spans divides a block in time that does not grow with the number of pieces. Free pieces are listed by
// size class, as in Masmano et al. 2004, "TLSF: a New Dynamic Memory Allocator for Real-Time Systems".
type spans struct {
	classes []*piece
	spare   *piece // records to reuse, linked by next
}

// sizeClass grows with size, by four for each doubling.
func sizeClass(size int) int {
	shift := max(bits.Len(uint(size))-3, 0)
	return 4*shift + size>>shift
}

func newSpans(size int) spans {
	s := spans{classes: make([]*piece, sizeClass(size)+1)}
	s.list(&piece{span: span{0, size}})
	return s
}

// take returns nil if it finds no room. It tries only the first piece of each class, so it may miss one
// that barely fits.
func (s *spans) take(size, alignment int) *piece {
	for _, p := range s.classes[min(sizeClass(size), len(s.classes)):] {
		if p == nil {
			continue
		}
		gap := alignUp(p.offset, alignment) - p.offset
		if gap+size > p.size {
			continue
		}
		if s.unlist(p); gap > 0 {
			p = s.split(p, gap)
			s.list(p.before)
		}
		if p.size > size {
			s.list(s.split(p, size))
		}
		return p
	}
	return nil
}

// give frees p, and returns the size of the free piece that it becomes a part of.
func (s *spans) give(p *piece) int {
	if p.after != nil && p.after.free {
		s.unlist(p.after)
		s.join(p)
	}
	if p.before != nil && p.before.free {
		p = p.before
		s.unlist(p)
		s.join(p)
	}
	s.list(p)
	return p.size
}

// split cuts p down to size, and returns the rest.
func (s *spans) split(p *piece, size int) *piece {
	rest := s.spare
	if rest == nil {
		rest = new(piece)
	}
	s.spare = rest.next
	*rest = piece{span: span{p.offset + size, p.size - size}, before: p, after: p.after}
	if p.after != nil {
		p.after.before = rest
	}
	p.size, p.after = size, rest
	return rest
}

// join extends p over the piece after it.
func (s *spans) join(p *piece) {
	gone := p.after
	if p.size, p.after = p.size+gone.size, gone.after; p.after != nil {
		p.after.before = p
	}
	*gone = piece{next: s.spare}
	s.spare = gone
}

func (s *spans) list(p *piece) {
	first := &s.classes[sizeClass(p.size)]
	if p.free, p.prev, p.next = true, nil, *first; p.next != nil {
		p.next.prev = p
	}
	*first = p
}

func (s *spans) unlist(p *piece) {
	if p.free = false; p.next != nil {
		p.next.prev = p.prev
	}
	if p.prev != nil {
		p.prev.next = p.next
	} else {
		s.classes[sizeClass(p.size)] = p.next
	}
}
