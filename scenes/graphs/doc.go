// Package graphs holds no code. Each of its folders shows one technique as a graph file, with its shaders and
// a scene, and its tests render them all:
//
//	fogbow view scenes/graphs/bloom/scene.yaml --graph scenes/graphs/bloom/graph.yaml
package graphs
