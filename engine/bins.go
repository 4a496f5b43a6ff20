package engine

type bins struct{}

func (b *bins) bind(f *Frame, records []lightRecord, first int) {}
