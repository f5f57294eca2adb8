// `import "plrc/robots"` puts the module for other robots into the script, so that none is fetched.

export {};
