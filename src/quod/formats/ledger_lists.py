"""Plain lists of debts, of balances and of shared bills. IHateMoney exports a list of bills."""

import functools
import re
from dataclasses import replace

from quod.errors import InputError, quote
from quod.formats.accounts import Accounts, Bookkeeper, Names, Person, warn
from quod.formats.ledger_columns import Columns, Options, heading_currency, heading_key
from quod.formats.ledger_sheet import Currencies, NameList, Sheet
from quod.formats.money import ATOMS, Amount, AmountReader, format_atoms
from quod.formats.tables import Row, unshield_cell

_TOTAL = {"total", "totals", "grandtotal", "sum", "summe", "gesamt", "gesamtsumme", "totale"}
_STATUS = {"type", "kind", "status", "paid", "settled", "repaid", "done", "deleted"}
_EVERYONE = {"all", "everyone", "everybody", "alle", "tous", "todos"}
_AND = re.compile(r" (?:and|&|\+) ")
_BILL_TYPES = ("", "expense", "reimbursement")
_REST_OF_AMOUNT = re.compile(r"[0-9]{2}|[0-9]{3}\.[0-9]{2}|000")
_NAME_SEPARATOR = re.compile(r"[,;|\n]")


def read_list(sheet: Sheet, columns: Columns, options: Options) -> Accounts:
    """Read the rows of a sheet whose columns are known."""
    if options.reverse and columns.kind == "bills":
        raise InputError("--reverse does not apply to a list of bills", source=sheet.source)
    columns = replace(columns, reverse=columns.reverse != options.reverse)
    reader = _READERS[columns.kind](sheet, columns, options)
    reader.read()
    shown = reader.names.shown()
    try:
        books = reader.keeper.close(shown)
    except InputError as error:
        raise InputError(error.cause, source=sheet.source) from None
    if columns.doubtful and not options.reverse:
        warn(f"{reader.meaning()}; if it is the other way round, give --reverse")
    for column, heading in enumerate(sheet.header if columns.kind != "balances" else ()):
        if heading_key(heading) in _STATUS and column not in columns.used:
            warn(f"the column {quote(heading)} is not used: every row counts as still owed")
    return Accounts(books, f"Read {reader.meaning()}.{reader.ignored()}")


class _ListReader:
    def __init__(self, sheet: Sheet, columns: Columns, options: Options) -> None:
        self.sheet, self.columns, self.options = sheet, columns, options
        self.width = len(sheet.header) or max(
            max(columns.used) + 1, len(sheet.rows[0].cells) if options.columns else 0
        )
        self.names = Names()
        self.keeper = Bookkeeper()
        self.entries: list[tuple[Row, list[str], Amount]] = []
        self._warned: set[str] = set()

    def read(self) -> None:
        heading = self.sheet.header[self.columns.amount] if self.sheet.header else ""
        currencies = Currencies(heading_currency(heading) or self.options.currency)
        amounts = self.sheet.amount_reader([self.columns.amount], self.options)
        totals: list[tuple[Row, Amount]] = []
        note = self._note_after_amount()

        def parse(row: Row) -> None:
            cells = row.cells if len(row.cells) == self.width else self.sheet.fit(row, self.width)
            text = cells[self.columns.amount]
            cell = "" if self.columns.currency is None else cells[self.columns.currency]
            if note is not None and text.isdecimal() and _REST_OF_AMOUNT.fullmatch(cells[note]):
                doubt = f"was read as {text} with a note; if it is one amount, put it in quotes"
                self.warn_once("note", row, f"{text},{cells[note]} {doubt}")
            if self.is_total(cells):
                totals.append((row, Currencies(None).read(row, amounts, text, cell)))
            else:
                self.entries.append((row, cells, currencies.read(row, amounts, text, cell)))

        self.sheet.each_row(parse)
        if missing := currencies.missing(self.sheet):
            self.entries = [
                (row, cells, amount._replace(currency=amount.currency or missing))
                for row, cells, amount in self.entries
            ]
        for row, total in totals:
            self.check_total(row, total)
        for row, cells, amount in self.entries:
            try:
                self.enter(row, cells, amount)
            except InputError as error:
                raise self.sheet.at(row, error) from None

    def is_total(self, cells: list[str]) -> bool:
        """A spreadsheet's sum: it says so, and lacks a name that an entry would have."""
        first, second = self.columns.first, self.columns.second
        if cells[first] and (second is None or cells[second]):
            return False
        return any(heading_key(cell) in _TOTAL for cell in cells)

    def enter(self, row: Row, cells: list[str], amount: Amount) -> None:
        raise NotImplementedError

    def meaning(self) -> str:
        raise NotImplementedError

    def person(self, cell: str, role: str) -> str:
        if isinstance(cell, NameList):
            raise InputError(f"the {role} must be one name, not a list")
        if cell[:1] == "'" and self.sheet.delimiter:
            cell = unshield_cell(cell)
        return self.names.key(cell, role)

    def title(self, column: int | None) -> str:
        assert column is not None
        heading = self.sheet.header[column] if self.sheet.header else ""
        return quote(heading) if heading else f"column {column + 1}"

    def ignored(self) -> str:
        unused = [i for i, cell in enumerate(self.sheet.header) if cell]
        unused = [i for i in unused if i not in self.columns.used]
        if not unused or self.columns.weight is not None:
            return ""
        return f" Not used: {', '.join(map(self.title, unused))}."

    def warn_once(self, topic: str, row: Row, message: str) -> None:
        if topic not in self._warned:
            self._warned.add(topic)
            warn(f"{self.sheet.place(row)}: {message}")

    def _note_after_amount(self) -> int | None:
        """The column that would quietly take the rest of an amount with an unquoted comma."""
        column = self.columns.amount + 1
        if self.sheet.delimiter != "," or column >= len(self.sheet.header):
            return None
        return None if column in self.columns.used else column

    def check_total(self, row: Row, total: Amount) -> None:
        amounts = [amount for _, _, amount in self.entries]
        in_currency = sum(a.atoms for a in amounts if a.currency == total.currency)
        if total.atoms not in (in_currency, sum(amount.atoms for amount in amounts)):
            found = in_currency if total.currency else sum(amount.atoms for amount in amounts)
            cause = (
                f"the total is {format_atoms(total.atoms, total.currency)}, "
                f"but the rows sum to {format_atoms(found, total.currency)}"
            )
            raise self.sheet.at(row, InputError(cause))


class _Debts(_ListReader):
    @functools.cached_property
    def debtor_and_creditor(self) -> list[int]:
        return self.columns.people[::-1] if self.columns.reverse else self.columns.people

    def enter(self, row: Row, cells: list[str], amount: Amount) -> None:
        first, second = self.debtor_and_creditor
        debtor, creditor = (
            self.person(cells[first], "debtor"),
            self.person(cells[second], "creditor"),
        )
        if debtor == creditor:
            self.warn_once("self", row, f"a debt of {quote(cells[first])} to themself is void")
        self.keeper.add_debt(debtor, creditor, amount)

    def meaning(self) -> str:
        debtor, creditor = map(self.title, self.debtor_and_creditor)
        return f"as debts: {debtor} owes {creditor}"


class _Balances(_ListReader):
    def read(self) -> None:
        self.seen: set[tuple[str, str | None]] = set()
        super().read()

    def is_total(self, cells: list[str]) -> bool:
        name = cells[self.columns.first]
        return name.casefold().rstrip(":") in _TOTAL if name else super().is_total(cells)

    def check_total(self, row: Row, total: Amount) -> None:
        cells = self.sheet.fit(row, self.width)
        others = sum(amount.atoms for _, _, amount in self.entries)
        if cells[self.columns.first] and total.atoms == -others != 0:  # A person named Sum
            self.entries.append((row, cells, total._replace(currency=self.entries[0][2].currency)))
        else:
            super().check_total(row, total)

    def enter(self, row: Row, cells: list[str], amount: Amount) -> None:
        name = cells[self.columns.first]
        person = self.person(name, "name")
        if (person, amount.currency) in self.seen:
            self.warn_once("again", row, f"{quote(name)} is listed again; the balances were added")
        self.seen.add((person, amount.currency))
        if self.columns.reverse:
            amount = amount._replace(atoms=-amount.atoms)
        self.keeper.add_balance(person, amount)

    def meaning(self) -> str:
        verb = "owes" if self.columns.reverse else "is owed"
        return (
            f"as balances: a person {verb} a positive amount in {self.title(self.columns.amount)}"
        )


class _Bills(_ListReader):
    def read(self) -> None:
        self.weights: dict[Person, int] = {}
        self.unweighed: dict[Person, str] = {}
        self.payers: set[str] = set()
        self.sheet.each_row(self._note_payer)
        super().read()
        if self.unweighed and any(weight != ATOMS for weight in self.weights.values()):
            names = ", ".join(map(quote, sorted(self.unweighed.values())))
            warn(f"the export lacks the weight of those who never paid; 1 was taken for {names}")

    def enter(self, row: Row, cells: list[str], amount: Amount) -> None:
        assert self.columns.second is not None
        bill_type = "" if self.columns.bill_type is None else cells[self.columns.bill_type]
        if heading_key(bill_type) not in _BILL_TYPES:
            raise InputError(f"the bill type {quote(bill_type)} is not Expense or Reimbursement")
        weights: dict[Person, int] = {}
        for name in self._sharers(cells[self.columns.second]):
            person = self.person(name, "name")
            if person in _EVERYONE and self.columns.weight is None:
                raise InputError(f"the file does not say who {quote(name)} is; list the names")
            if person in weights:
                raise InputError(f"{quote(name)} shares this expense twice")
            if person not in self.weights:
                self.unweighed.setdefault(person, name)
            weights[person] = self.weights.get(person, ATOMS)
        self.keeper.add_bill(self.person(cells[self.columns.first], "payer"), amount, weights)

    def meaning(self) -> str:
        payer, sharers = map(self.title, self.columns.people)
        if self.columns.weight is None:
            return f"as bills: those in {sharers} owe {payer} equal shares"
        return f"as an IHateMoney export: those in {sharers} owe {payer} their shares"

    @functools.cached_property
    def _weight_reader(self) -> AmountReader:
        # No weight has thousands, so any separator marks decimals.
        return AmountReader(decimal=".")

    def _note_payer(self, row: Row) -> None:
        cells = self.sheet.fit(row, self.width)
        if self.is_total(cells):
            return
        name = cells[self.columns.first]
        payer = self.person(name, "payer")
        self.payers.add(", ".join(part.strip() for part in name.casefold().split(",")))
        if self.columns.weight is None:
            return
        text = cells[self.columns.weight]
        try:
            weight = self._weight_reader.read(text.replace(",", ".")).atoms
        except InputError:
            weight = 0
        if weight <= 0:
            raise InputError(f"the weight {quote(text)} is not a positive number")
        if self.weights.setdefault(payer, weight) != weight:
            raise InputError(f"{quote(name)} has another weight in an earlier row")

    def _sharers(self, cell: str) -> list[str]:
        if isinstance(cell, NameList):
            return cell.names
        # IHateMoney separates by commas only, and a name may hold anything else.
        pieces = _NAME_SEPARATOR.split(cell) if self.columns.weight is None else cell.split(",")
        pieces = [piece.strip() for piece in pieces if piece.strip()]
        names: list[str] = []
        while pieces:
            # A payer's name shows where a comma or an "and" belongs to the name.
            joined = (n for n in (3, 2) if ", ".join(pieces[:n]).casefold() in self.payers)
            length = next(joined, 1)
            name = ", ".join(pieces[:length])
            whole = self.columns.weight is not None or name.casefold() in self.payers
            names += [name] if whole else _AND.split(name)
            del pieces[:length]
        return names


_READERS: dict[str, type[_ListReader]] = {"debts": _Debts, "balances": _Balances, "bills": _Bills}
