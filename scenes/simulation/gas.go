//go:build !nowindow

package main

import (
	"math"
	"math/rand/v2"

	"github.com/go-gl/mathgl/mgl64"
)

const (
	reach   = 2.0 // the box goes this far from the origin along X and Z, and from 0 to 1.5 times it along Y
	radius  = 0.11
	gravity = 2.0
	tick    = 1.0 / 240
)

// A gas is hard balls that bounce in a box, and lose no energy. It knows nothing of pictures.
type gas struct {
	balls    []ball
	time     float64
	contacts []contact // of the last quarter of a second
}

type ball struct{ position, velocity mgl64.Vec3 }

type contact struct {
	position mgl64.Vec3
	time     float64
}

func box() (low, high mgl64.Vec3) {
	return mgl64.Vec3{-reach, 0, -reach}, mgl64.Vec3{reach, 1.5 * reach, reach}
}

func newGas(count int) *gas {
	random := rand.New(rand.NewPCG(1, 2))
	g := &gas{balls: make([]ball, count)}
	low, high := box()
	for i := range g.balls {
		for axis := range 3 {
			g.balls[i].position[axis] = low[axis] + radius + random.Float64()*(high[axis]-low[axis]-2*radius)
			g.balls[i].velocity[axis] = 0.6 * random.NormFloat64()
		}
	}
	return g
}

// step advances by one tick.
func (g *gas) step() {
	g.time += tick
	for len(g.contacts) > 0 && g.contacts[0].time < g.time-0.25 {
		g.contacts = g.contacts[1:]
	}
	for i := range g.balls {
		g.balls[i].fly()
		for j := range i {
			if a, b := &g.balls[i], &g.balls[j]; collide(a, b) {
				g.contacts = append(g.contacts, contact{a.position.Add(b.position).Mul(0.5), g.time})
			}
		}
	}
}

func (b *ball) fly() {
	b.position = b.position.Add(b.velocity.Mul(tick)).Sub(mgl64.Vec3{1: gravity * tick * tick / 2})
	b.velocity[1] -= gravity * tick
	low, high := box()
	for axis, at := range b.position {
		if at < low[axis]+radius {
			b.velocity[axis] = math.Abs(b.velocity[axis])
		} else if at > high[axis]-radius {
			b.velocity[axis] = -math.Abs(b.velocity[axis])
		}
	}
}

// collide has two balls that touch and approach swap their speeds along the line between them.
func collide(a, b *ball) bool {
	between := a.position.Sub(b.position)
	approach := a.velocity.Sub(b.velocity).Dot(between)
	if between.Dot(between) > 4*radius*radius || approach >= 0 {
		return false
	}
	impulse := between.Mul(approach / between.Dot(between))
	a.velocity, b.velocity = a.velocity.Sub(impulse), b.velocity.Add(impulse)
	return true
}
