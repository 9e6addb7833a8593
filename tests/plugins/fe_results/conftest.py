import pytest


@pytest.fixture
def load(assess):
    def load(files, **settings):
        files = files if isinstance(files, dict) else {"out.txt": files}
        usual = {"type": "fe-results", "file": "out*", "basis": "local-elastic"}
        usual |= {"dead_load": "excluded", "repeats": "1000/year"}
        loading = {key: value for key, value in (usual | settings).items() if value is not None}
        detail = {"id": "D", "kind": "notch", "material": "early-mild-steel", "loading": "own"}
        result = assess({"loadings": {"own": loading}, "details": [detail]}, files=files)
        return result.loadings["own"].calculation

    return load
