// `import "plrc/readers"` puts the module of large readers into the script, so that none is fetched.

export {};
