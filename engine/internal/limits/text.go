package limits

// The limits on scene and graph files.
const (
	JSONBytes      = 256 << 20 // of a file that is JSON
	YAMLBytes      = 8 << 20   // of any other, which costs a hundred times as much to parse
	YAMLMarks      = 2_000_000 // line ends and punctuation in a YAML file
	YAMLKeyBytes   = 1024      // of one key in a YAML file
	DocumentValues = 1 << 25   // keys and values in one file
	AliasValues    = 1 << 22   // keys and values that aliases and merge keys stand for, all told

	SceneObjects   = 1 << 21 // in one scene, with those of each use of a model file
	SceneInstances = 1 << 22 // listed in one scene file
	SceneSurfaces  = 1 << 21 // of all uses of model files, beyond FreeSurfaces in each
	FreeSurfaces   = 16      // which SceneObjects and SceneInstances bound well enough
	SceneJoints    = 1 << 24 // and morph weights, of all uses of model files
	SceneLights    = 1 << 16 // in one scene, with those of model files
	OutputSide     = 1 << 16 // of output.size; a device has a lower limit of its own
	ShadowSide     = 1 << 14 // of a shadow map
	ShapeSegments  = 1024    // of a built-in mesh
	ShapeVertices  = 1 << 24 // of all the built-in meshes of one scene
	ShaderIncludes = 256     // files that one shader includes
)
