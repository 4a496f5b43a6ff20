package aobake

// scan visits each whole x and y below a width and a height that a triangle covers, with the triangle's z there.
func scan(a, b, c *vec, width, height int, visit func(x, y int, z float32)) {
	if b[1] < a[1] {
		a, b = b, a
	}
	if c[1] < b[1] {
		if b, c = c, b; b[1] < a[1] {
			a, b = b, a
		}
	}
	top, bottom := ceiling(a[1], height), ceiling(c[1], height)
	for y := top; y < bottom; y++ {
		from, to := a, b
		if float32(y) >= b[1] {
			from, to = b, c
		}
		long, short := (float32(y)-a[1])/(c[1]-a[1]), (float32(y)-from[1])/(to[1]-from[1])
		x0, z0 := a[0]+long*(c[0]-a[0]), a[2]+long*(c[2]-a[2])
		x1, z1 := from[0]+short*(to[0]-from[0]), from[2]+short*(to[2]-from[2])
		if x1 < x0 {
			x0, z0, x1, z1 = x1, z1, x0, z0
		}
		slope := (z1 - z0) / (x1 - x0)
		for x, end := ceiling(x0, width), ceiling(x1, width); x < end; x++ {
			visit(x, y, z0+slope*(float32(x)-x0))
		}
	}
}

// ceiling rounds v up, to between 0 and most.
func ceiling(v float32, most int) int {
	if !(v > 0) {
		return 0
	}
	if v >= float32(most) {
		return most
	}
	whole := int(v)
	if float32(whole) < v {
		whole++
	}
	return whole
}
