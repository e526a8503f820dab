import pytest

from installers import launch


@pytest.fixture
def calls(monkeypatch, tmp_path):
    """The commands that the launcher would run, on a machine that lacks one library."""
    commands = []

    def call(command, **_):
        commands.append(command)
        if "venv" in command:
            for name in ("python", "pip"):
                path = launch.Path(launch.program(name))
                path.parent.mkdir(parents=True, exist_ok=True)
                path.touch()
        return 1 if "check" in command else 0

    monkeypatch.setattr(launch.subprocess, "call", call)
    monkeypatch.setattr(launch, "ENVIRONMENT", tmp_path / "env")
    monkeypatch.setattr(launch, "missing_system_packages", lambda: ["libegl1"])
    monkeypatch.setattr(launch, "root_prefix", lambda: None)
    return commands


def test_it_installs_once_and_passes_on_arguments_and_status(calls):
    assert [launch.main(["check", "a b", "--json"]) for _ in range(2)] == [1, 1]
    assert [command[2] for command in calls] == ["venv", "pip", "desktop_app", "desktop_app"]
    assert str(launch.CONSTRAINTS) in calls[1]
    assert calls[-1][3:] == ["check", "a b", "--json"]


def test_without_root_it_prints_one_command_and_keeps_standard_output_clear(calls, capsys):
    launch.main([])
    printed = capsys.readouterr()
    assert "sudo sh -c 'apt-get update && apt-get install -y --no-install-recommends libegl1'" in printed.err
    assert printed.out == ""


def test_as_root_it_installs_the_packages(calls, monkeypatch):
    monkeypatch.setattr(launch, "root_prefix", lambda: [])
    launch.main([])
    assert calls[1][:2] == ["apt-get", "install"] and "libegl1" in calls[1]


def test_windows_keeps_its_programs_in_scripts():
    assert launch.Path(launch.program("python", windows=True)).parts[-2:] == ("Scripts", "python.exe")
