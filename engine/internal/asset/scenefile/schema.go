package scenefile

import (
	"github.com/fogbow-engine/fogbow/engine/internal/limits"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// Schema returns the JSON Schema of scene files.
func Schema() []byte { return sceneSchema().json() }

func sceneSchema() schema {
	s := keys{
		"$schema":      aText().doc("", "Where an editor finds this schema."),
		"version":      anInteger().from(1).to(version).doc("1", "The version of the format."),
		"anchors":      schema{}.doc("", "Anything. It is not read: a place for YAML anchors."),
		"output":       outputSchema().doc("", "How light becomes a picture."),
		"background":   ref("colorAlpha").doc("[0, 0, 0]", "What shows where nothing is drawn. A fourth number is alpha."),
		"transparency": oneOf("sorted", "exact").doc(`"sorted"`, "Orders transparent surfaces as wholes, or per pixel."),
		"camera":       ref("camera").doc("", "Where the picture is taken from. Without a position it frames all objects."),
		"viewports":    viewportSchema().list().doc("", "Other cameras, each drawn over a part of the picture."),
		"lighting": keys{
			"ambient": ref("color").doc("0.2", "Light that reaches every surface."),
			"viewer":  oneOf("local", "infinite").doc(`"local"`, "With infinite, highlights take the camera's backward axis for the direction to the eye."),
		}.object().doc("", "What all lights share."),
		"lights":      lightSchema().list().doc("", "Any number of lights."),
		"materials":   schema{Type: "object", Others: ref("material").json()}.doc("", "Materials, by name."),
		"objects":     ref("object").list().doc("", "What is drawn."),
		"ground":      groundSchema().doc("false", "An invisible floor that shows a soft contact shadow of the objects."),
		"effects":     effectsSchema().doc("", "The effects that are on, such as ambient occlusion and bloom."),
		"clip":        clipSchema().doc("", "Clipping planes for all materials that have none of their own."),
		"fog":         fogSchema().doc("", "Mixes in a colour with distance. The factor f is the share of the surface that survives."),
		"environment": environmentSchema().doc("", "What surrounds the scene: the skybox, reflections, and light for pbr materials."),
	}.object()
	s.Dialect, s.Title = "http://json-schema.org/draft-07/schema#", "fogbow scene"
	hex := schema{Type: "string", Pattern: "^#([0-9a-fA-F]{3}){1,2}$"}
	s.Definitions = keys{
		"vector":     aNumber().tuple(3, 3),
		"color":      either(aNumber().from(0).tuple(3, 3), aNumber().from(0), hex),
		"colorAlpha": either(aNumber().from(0).tuple(3, 4), aNumber().from(0), hex),
		"factor":     oneOf(factorNames()...),
		"camera":     cameraSchema(),
		"screen":     screenSchema(),
		"material":   materialSchema(),
		"object":     objectSchema(),
	}
	return s
}

func outputSchema() schema {
	return keys{
		"size":       anInteger().from(1).to(limits.OutputSide).tuple(2, 2).doc("[1280, 720]", "Width and height in pixels."),
		"samples":    anInteger().from(1).to(64).doc("1", "Samples a pixel: a power of two."),
		"anisotropy": anInteger().from(1).to(16).doc("1", "The anisotropy of texture filtering."),
		"encoding":   oneOf("srgb", "none").doc(`"srgb"`, "srgb works in linear light; none is classic OpenGL, which decodes and encodes nothing."),
		"tonemap":    oneOf("none", "neutral", "aces", "reinhard", "agx", "aces-hill").doc(`"none"`, "The curve that fits light into 0..1."),
		"exposure":   aNumber().positive().doc("1", "A factor on linear colour, before the tone map."),
	}.object()
}

func cameraSchema() schema {
	keyframe := keys{
		"time":     aNumber().doc("", "Seconds; later than the keyframe before."),
		"position": ref("vector").doc("", "Where the camera is at that time."),
		"target":   ref("vector").doc("", "What it looks at then. By default, the camera's target."),
	}.object("time", "position")
	return keys{
		"position":   ref("vector").doc("", "Where the camera stands."),
		"target":     ref("vector").doc("[0, 0, 0]", "The point that it looks at."),
		"up":         ref("vector").doc("[0, 1, 0]", "The direction that is up in the picture."),
		"projection": oneOf("perspective", "orthographic").doc(`"perspective"`, "The kind of projection."),
		"height":     aNumber().positive().doc("", "Orthographic: the world units seen from top to bottom."),
		"fov":        aNumber().positive().to(180).doc("45", "The vertical field of view in degrees."),
		"intrinsics": keys{
			"fx": aNumber().positive().doc("", "The horizontal focal length."),
			"fy": aNumber().positive().doc("", "The vertical focal length."),
			"cx": aNumber().doc("", "The principal point's column."),
			"cy": aNumber().doc("", "The principal point's row."),
		}.object("fx", "fy", "cx", "cy").doc("", "A pinhole camera's, in pixels and in OpenCV's convention, in place of fov."),
		"near":      aNumber().positive().doc("", "Clips what is nearer. By default it fits the scene."),
		"far":       aNumber().positive().doc("", "Clips what is further. By default it fits the scene."),
		"orbit":     aNumber().doc("0", "Degrees a second about the vertical through the target."),
		"azimuth":   aNumber().doc("", "Framing: where the camera stands, in degrees from +Z towards +X. By default about 35."),
		"elevation": aNumber().from(-90).to(90).doc("", "Framing: degrees above the horizon. By default about 22."),
		"margin":    aNumber().from(0).to(0.49).doc("0.06", "Framing: the share of the picture that stays empty on each side."),
		"object":    aText().doc("", "Framing: the name of the object to frame. By default, all of them."),
		"path":      keyframe.list().doc("", "Keyframes that the camera passes through smoothly."),
		"node":      either(aText(), anInteger().from(0)).doc("", "Uses a camera of a glTF file: its node's name, or its index."),
	}.object()
}

func groundSchema() schema {
	return either(aSwitch(), keys{
		"opacity": aNumber().from(0).to(1).doc("0.9", "Of the shadow where it is darkest."),
		"height":  aNumber().doc("", "Where the ground lies. By default, at the objects' lowest point."),
	}.object())
}

func lightSchema() schema {
	shadow := keys{
		"resolution": anInteger().from(1).to(limits.ShadowSide).doc("2048", "The side of the shadow map."),
		"radius":     aNumber().from(0).doc("0", "The size of the source, for a penumbra: world units, or degrees for a directional light."),
		"filter":     aSwitch().doc("false", "Blurs a sharp shadow over a few texels of its map, so that grazing light shows none."),
		"distance":   aNumber().positive().doc("", "Directional: how far ahead of the camera shadows must be drawn. Without it, they have no limit."),
		"cascades":   anInteger().from(1).to(4).doc("4", "Directional: the most maps that the light gets."),
		"technique":  oneOf("map", "planar").doc(`"map"`, "planar projects the casters onto one plane."),
		"plane":      aNumber().tuple(4, 4).doc("", "Planar: a, b, c and d of ax + by + cz + d = 0."),
	}.object()
	return keys{
		"name":        aText().doc("", "A name for overrides."),
		"type":        oneOf("point", "directional", "spot").doc("", "The shape of the light."),
		"enabled":     aSwitch().doc("true", "Whether it shines."),
		"space":       oneOf("world", "camera").doc(`"world"`, "With camera, it is placed in eye space, as a headlight."),
		"position":    ref("vector").doc("[0, 0, 0]", "Where it stands."),
		"direction":   ref("vector").doc("[0, -1, 0]", "The way that the light travels."),
		"target":      ref("vector").doc("", "A point that it keeps aiming at, in place of a direction."),
		"color":       ref("color").doc("1", "Sets diffuse and specular."),
		"diffuse":     ref("color").doc("", "The light that surfaces scatter."),
		"specular":    ref("color").doc("", "The light that makes highlights."),
		"ambient":     ref("color").doc("0", "Light that arrives whatever the angle, in shadow too."),
		"intensity":   aNumber().from(0).doc("1", "A factor on the three colours."),
		"attenuation": aNumber().from(0).tuple(3, 3).doc("[1, 0, 0]", "At distance d the light is divided by a + b d + c d^2."),
		"range":       aNumber().positive().doc("", "The distance at which it has faded out."),
		"cutoff":      aNumber().positive().to(90).doc("45", "Spot: the half-angle of the cone."),
		"inner":       aNumber().from(0).to(90).doc("", "Spot: the angle at which a soft rim starts."),
		"exponent":    aNumber().from(0).doc("0", "Spot: the power of the cosine off its axis."),
		"orbit":       aNumber().doc("0", "Degrees a second about the world's Y axis."),
		"shadow":      either(aSwitch(), shadow).doc("false", "Whether it casts shadows, and how."),
	}.object("type")
}

func materialSchema() schema {
	ownTexture := either(aText(), ref("screen"), keys{
		"file": aText().doc("", "A picture."),
		"data": aSwitch().doc("false", "It holds numbers, and is not decoded from sRGB."),
	}.object("file"))
	src, dst := ref("factor").doc("", "The factor on the surface."), ref("factor").doc("", "The factor on what lies behind.")
	alpha := keys{"src": src, "dst": dst}.object("src", "dst").doc("", "The factors for alpha. By default, those of over.")
	blend := either(oneOf("over", "add", "multiply"), keys{"src": src, "dst": dst, "alpha": alpha}.object("src", "dst"))
	return withLobes(keys{
		"preset":    oneOf(scene.Presets()...).doc("", "A classic material to start from."),
		"model":     oneOf("blinn", "phong", "unlit", "pbr").doc(`"blinn"`, "How light is reflected."),
		"shading":   oneOf("pixel", "vertex", "flat").doc(`"pixel"`, "Per pixel, per vertex (Gouraud), or with each triangle's own normal."),
		"color":     ref("color").doc("", "Sets ambient and diffuse: the colour of unlit, and the base colour of pbr."),
		"ambient":   ref("color").doc("0.2", "The share of ambient light that is reflected."),
		"diffuse":   ref("color").doc("0.8", "The share of direct light that is scattered."),
		"specular":  ref("color").doc("0", "The colour of highlights."),
		"shininess": aNumber().from(0).doc("32", "The exponent of highlights: higher is smaller."),
		"emission":  ref("color").doc("0", "Light that the surface gives off."),
		"metallic":  aShare().doc("0", "pbr: 1 for metal."),
		"roughness": aShare().doc("0.5", "pbr: 0 for a mirror."),

		"texture":                either(aText(), ref("screen")).doc("", "A picture that multiplies colour and opacity."),
		"normal_map":             aText().doc("", "A tangent-space normal map: red to the picture's right, green to its top."),
		"normal_scale":           aNumber().doc("1", "A factor on the normal map's red and green."),
		"emission_map":           either(aText(), ref("screen")).doc("", "A picture that multiplies emission, which is then 1 by default."),
		"metallic_roughness_map": aText().doc("", "pbr: blue multiplies metallic and green roughness, which are then 1 by default."),
		"occlusion_map":          aText().doc("", "pbr: red is the share of ambient and environment light that arrives."),
		"uv_scale":               either(aNumber().tuple(2, 2), aNumber()).doc("[1, 1]", "How often the maps repeat."),
		"filter":                 oneOf("linear", "nearest").doc(`"linear"`, "linear has mipmaps, and nearest none."),
		"wrap":                   oneOf("repeat", "clamp", "mirror").doc(`"repeat"`, "What lies beyond a map's edge."),

		"two_sided":    aSwitch().doc("false", "Whether back faces are drawn."),
		"back":         either(aText(), ref("material")).doc("", "The material of back faces."),
		"opacity":      aShare().doc("1", "Below 1, the surface is transparent."),
		"alpha_cutoff": aShare().doc("", "Makes a cut-out, with holes where alpha is lower."),
		"blend":        blend.doc("", "How the surface is mixed with what lies behind it."),
		"reflect":      aShare().doc("0", "The share of the colour that mirrors the environment."),
		"refract":      aShare().doc("0", "The share of the colour that shows the environment through the surface."),
		"mirror":       aShare().doc("0", "The share of the colour that shows the scene, as a flat mirror or water does."),
		"ior":          aNumber().positive().doc("1.5", "The index of refraction."),
		"sphere_map":   aText().doc("", "A picture of a mirror ball, which reflect shows in place of the environment."),
		"shader":       aText().doc("", "A fragment shader of your own: GLSL, or a .spv file."),
		"brdf":         aText().doc("", "A GLSL file whose function brdf replaces the model's response to each light."),
		"vertex":       aText().doc("", "A GLSL file whose function moveVertex moves the mesh's vertices."),
		"vertex_reach": aNumber().positive().doc("", "How far that moves them at most. By default, the mesh's radius."),
		"params":       schema{Type: "object"}.doc("", "Values for the uniform blocks of the material's own shaders, by member."),
		"textures":     schema{Type: "object", Others: ownTexture.json()}.doc("", "Pictures for their samplers, by name."),

		"point_size":   aNumber().from(0).doc("0", "The diameter of points. 0 is two pixels."),
		"line_width":   aNumber().from(0).doc("0", "The width of lines, which then have round joins. 0 is one pixel."),
		"size_units":   oneOf("pixels", "world").doc(`"pixels"`, "The unit of point_size and line_width."),
		"round_points": aSwitch().doc("false", "Whether points are discs."),
		"color_map":    colorMapSchema().doc("", "Colours the mesh by a number at each vertex."),
		"clip":         clipSchema().doc("", "Up to six planes that cut the surface open."),

		"shadow_catcher": aSwitch().doc("false", "Shows only the shadows that fall on the surface, as dark as its opacity."),
	}).object()
}

func objectSchema() schema {
	position := ref("vector").doc("[0, 0, 0]", "Where it stands.")
	rotation := ref("vector").doc("[0, 0, 0]", "Degrees about X, then Y, then Z.")
	scale := either(aNumber(), ref("vector")).doc("1", "Its size, for all axes or for each.")
	instance := keys{
		"position": position, "rotation": rotation, "scale": scale,
		"color": ref("colorAlpha").doc("1", "Multiplies the material's colour and opacity."),
	}.object()
	return keys{
		"name":     aText().doc("", "A name for overrides and for programs."),
		"mesh":     either(oneOf(shapeNames()...), aText(), meshSchema()).doc("", "A shape, or a .gltf, .glb or .obj file. Without it the object is a group."),
		"material": either(aText(), ref("material")).doc("", "A material, its name, or a preset's. It replaces a model file's own."),
		"position": position, "rotation": rotation, "scale": scale,
		"tags":           either(aText(), aText().list()).doc("", "Words by which a graph's pass can select it, with its children."),
		"spin":           ref("vector").doc("[0, 0, 0]", "Degrees a second, added to the rotation."),
		"cast_shadow":    aSwitch().doc("", "By default, surfaces cast shadows where they are solid."),
		"receive_shadow": aSwitch().doc("true", "Whether shadows fall on it."),
		"hidden":         aSwitch().doc("false", "Hides it, with its children."),
		"variant":        aText().doc("", "The name of the material variant of a glTF file to show."),
		"animation": either(aText(), anInteger().from(0), keys{
			"clip":   either(aText(), anInteger().from(0)).doc("", "Its name or index."),
			"offset": aNumber().doc("0", "The clip's time when the scene's is 0."),
			"speed":  aNumber().doc("1", "A factor on time."),
			"loop":   aSwitch().doc("true", "Whether it repeats."),
		}.object()).doc("", "The clip of a glTF file to play: a name, an index or none."),
		"up":        oneOf("y", "z").doc(`"y"`, "The axis of a model file that points up."),
		"instances": instance.list().doc("", "Draws the mesh once for each of these, in the object's space."),
		"children":  ref("object").list().doc("", "Objects that move with this one."),
	}.object()
}

func meshSchema() schema {
	numbers := func(width int) schema { return either(aNumber().tuple(width, width), aNumber()).list() }
	index := anInteger().from(0)
	return keys{
		"shape":     oneOf(shapeNames()...).doc("", "A built-in mesh."),
		"segments":  anInteger().from(3).to(limits.ShapeSegments).doc("64", "The steps round a round shape."),
		"heightmap": aText().doc("", "A grey picture, as terrain one unit across."),
		"positions": numbers(3).doc("", "x, y and z of each vertex."),
		"normals":   numbers(3).doc("", "The normal of each vertex. Without them, triangles are flat."),
		"uvs":       numbers(2).doc("", "u and v of each vertex, from a picture's top left."),
		"colors":    ref("colorAlpha").list().doc("", "The colour of each vertex."),
		"indices":   either(index, index.tuple(1, 3)).list().doc("", "The corners of each primitive, counting from 0."),
		"scalars":   schema{Type: "object", Others: aNumber().list().json()}.doc("", "A number for each vertex, by name, for a colour map."),
		"topology":  oneOf("triangles", "lines", "points").doc(`"triangles"`, "What the vertices make."),
	}.object()
}

func fogSchema() schema {
	return keys{
		"mode":     oneOf("linear", "exp", "exp2").doc("", "The equation of f."),
		"color":    ref("color").doc("0.5", "The colour of the fog."),
		"density":  aNumber().from(0).doc("1", "exp: f = e^(-density z); exp2: f = e^(-(density z)^2)."),
		"start":    aNumber().doc("0", "linear: where the fog begins."),
		"end":      aNumber().doc("1", "linear: where it hides everything."),
		"distance": oneOf("planar", "radial").doc(`"planar"`, "z is the depth along the view axis, or the distance from the eye."),
		"sky":      aShare().doc("0", "How much the fog covers the skybox or background."),
	}.object("mode")
}

func environmentSchema() schema {
	return keys{
		"cubemap":   either(aText().tuple(6, 6), aText()).doc("", "The faces +X, -X, +Y, -Y, +Z and -Z, or a folder that holds them."),
		"panorama":  aText().doc("", "A latitude-longitude picture."),
		"studio":    aSwitch().doc("false", "The built-in photographer's studio."),
		"intensity": aNumber().from(0).doc("1", "A factor on its light."),
		"rotation":  aNumber().doc("0", "Degrees about Y."),
		"skybox":    aSwitch().doc("", "Whether it shows behind the scene. By default it does, unless it is the studio."),
		"occlusion": aSwitch().doc("true", "Whether ambient occlusion is baked for a small, still scene that lacks occlusion maps."),
	}.object()
}
