name: resource-mon
description: >-
  Builds the resource-mon Maven plugin, installs it in the local repository, and puts the path of
  its jar in RESOURCE_MON_JAR.

inputs:
  java-home:
    description: A JDK 17 or later that builds the plugin. The default is the job's own JDK.
    required: false
    default: ''

runs:
  using: composite
  steps:
    # hashFiles sees only the workspace, and the action's checkout is outside it.
    - id: sources
      shell: bash
      run: bash "$GITHUB_ACTION_PATH/action/cache-key.sh"
    - id: cache
      uses: actions/cache/restore@v5
      with:
        path: ${{ runner.temp }}/resource-mon/resource-mon.jar
        key: ${{ steps.sources.outputs.key }}
    - shell: bash
      run: bash "$GITHUB_ACTION_PATH/action/install.sh"
      env:
        BUILD_JAVA_HOME: ${{ inputs.java-home }}
    # Saved here, since actions/cache would save only at the end of a job that passed.
    - if: steps.cache.outputs.cache-hit != 'true'
      uses: actions/cache/save@v5
      with:
        path: ${{ runner.temp }}/resource-mon/resource-mon.jar
        key: ${{ steps.sources.outputs.key }}
