name: resource-mon
description: >-
  Installs the resource-mon Maven plugin, and puts the path of its jar in RESOURCE_MON_JAR. Given a
  Maven command, it also runs it, compares a pull request's tests with those of the default branch,
  and uploads the report.

inputs:
  command:
    description: >-
      One Maven command, such as "mvn -B verify". Quotes group words, and no shell reads it. Without
      it, the action only installs the plugin.
    required: false
    default: ''
  working-directory:
    description: Where the command runs, relative to the workspace.
    required: false
    default: .
  name:
    description: >-
      Names the baseline and the artifact. By default, each workflow, job, matrix leg and working
      directory has its own.
    required: false
    default: ''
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

    - id: plan
      if: inputs.command != ''
      shell: bash
      run: bash "$GITHUB_ACTION_PATH/action/plan.sh"
      env:
        RESOURCE_MON_NAME: ${{ inputs.name }}
        RESOURCE_MON_DIRECTORY: ${{ inputs.working-directory }}
        RESOURCE_MON_MATRIX: ${{ toJSON(matrix) }}
        RESOURCE_MON_DEFAULT_BRANCH: ${{ github.event.repository.default_branch }}
    - if: steps.plan.outputs.role == 'judge' || steps.plan.outputs.role == 'save'
      uses: actions/cache/restore@v5
      with:
        path: ${{ runner.temp }}/resource-mon/job/baseline.ndjson
        key: ${{ steps.plan.outputs.key }}
        restore-keys: ${{ steps.plan.outputs.key-prefix }}
    # A cancellation signals only the step's own process, so exec makes that Maven.
    - id: maven
      if: inputs.command != ''
      shell: bash
      run: exec bash "$GITHUB_ACTION_PATH/action/maven.sh"
      env:
        RESOURCE_MON_COMMAND: ${{ inputs.command }}
        RESOURCE_MON_DIRECTORY: ${{ inputs.working-directory }}
        RESOURCE_MON_ROLE: ${{ steps.plan.outputs.role }}
    - if: always() && steps.maven.outcome != 'success' && steps.maven.outcome != 'skipped'
      shell: bash
      run: bash "$GITHUB_ACTION_PATH/action/recover.sh"
      env:
        RESOURCE_MON_COMMAND: ${{ inputs.command }}
        RESOURCE_MON_DIRECTORY: ${{ inputs.working-directory }}
    - id: collect
      if: always() && steps.maven.outcome != 'skipped'
      continue-on-error: true
      shell: bash
      run: bash "$GITHUB_ACTION_PATH/action/collect.sh"
      env:
        RESOURCE_MON_OUTCOME: ${{ steps.maven.outcome }}
    # A full quota of artifacts must not fail a build that passed.
    - if: always() && steps.collect.outputs.found == 'true'
      continue-on-error: true
      uses: actions/upload-artifact@v6
      with:
        name: ${{ steps.plan.outputs.artifact }}
        path: ${{ runner.temp }}/resource-mon/job/artifact
    - id: baseline
      if: steps.plan.outputs.role == 'save'
      shell: bash
      run: bash "$GITHUB_ACTION_PATH/action/extend-baseline.sh"
    - if: steps.baseline.outputs.extended == 'true'
      uses: actions/cache/save@v5
      with:
        path: ${{ runner.temp }}/resource-mon/job/baseline.ndjson
        key: ${{ steps.plan.outputs.key }}
