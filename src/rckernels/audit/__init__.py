"""What ``rckernels audit`` runs. The command and its JSON are the interface; see docs/audit.md."""

__all__: list[str] = []
