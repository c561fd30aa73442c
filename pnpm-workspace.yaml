packages:
  - packages/*
  - apps/*

# Its binary comes as a package, so its script has nothing to do.
allowBuilds:
  esbuild: false
