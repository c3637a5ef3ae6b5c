"""Runs the migrations in one transaction, for the library and for plain `alembic`."""

from alembic import context
from sqlalchemy import Connection

from catalogue.files import resolve_path
from catalogue.store.schema import metadata
from catalogue.store.upgrade import transaction


def migrate(connection: Connection | None) -> None:
    context.configure(
        connection=connection,
        dialect_name="sqlite",
        target_metadata=metadata,
        render_as_batch=True,
        transactional_ddl=True,
    )
    with context.begin_transaction():
        context.run_migrations()


if context.is_offline_mode() or "connection" in context.config.attributes:
    migrate(context.config.attributes.get("connection"))
else:
    with transaction(resolve_path(context.get_x_argument(as_dictionary=True).get("db"))) as opened:
        migrate(opened)
