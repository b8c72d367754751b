"""One made-up weekend in each layout. Mia is owed 50, Zoë 30; Kai and Lev owe 25, and Noor 30."""

import json

PLAN = [("Kai", "Mia", "25.00"), ("Lev", "Mia", "25.00"), ("Noor", "Zoë", "30.00")]

DEBTS = """debtor,creditor,amount,currency
Kai,Mia,20.00,EUR
Kai,Zoë,5.00,EUR
Lev,Mia,20.00,EUR
Lev,Zoë,5.00,EUR
Noor,Mia,10.00,EUR
Noor,Zoë,20.00,EUR
"""

BALANCES = """name,balance,currency
Mia,50.00,EUR
Zoë,30.00,EUR
Kai,-25.00,EUR
Lev,-25.00,EUR
Noor,-30.00,EUR
"""

SPLITWISE = """Fecha,Descripción,Categoría,Coste,Moneda,Mia,Zoë,Kai,Lev,Noor

2025-05-01,Casa,General,70.00,EUR,50.00,0.00,-20.00,-20.00,-10.00
2025-05-02,Cena,General,30.00,EUR,0.00,30.00,-5.00,-5.00,-20.00

2025-05-03,Saldo total, , ,EUR,50.00,30.00,-25.00,-25.00,-30.00
"""

BILL_KEYS = [
    "what",
    "bill_type",
    "amount",
    "currency",
    "date",
    "payer_name",
    "payer_weight",
    "owers",
]
BILLS = [
    ["Boat", "Expense", 45.0, "EUR", "2025-05-01", "Mia", 1.0, ["Kai", "Lev", "Noor"]],
    ["Fuel", "Expense", 30.0, "EUR", "2025-05-01", "Zoë", 1.0, ["Kai", "Lev", "Noor"]],
    ["Back", "Reimbursement", 5.0, "EUR", "2025-05-02", "Mia", 1.0, ["Noor"]],
]


def ihatemoney_csv(bills=BILLS):
    rows = (",".join(map(str, bill[:-1])) + f',"{", ".join(bill[-1])}"' for bill in bills)
    return "\n".join([",".join(BILL_KEYS), *rows]) + "\n"


def ihatemoney_json(bills=BILLS):
    return json.dumps([dict(zip(BILL_KEYS, bill, strict=True)) for bill in bills])


EXPENSES = [
    (5000, "Mia", "BY_AMOUNT", {"Kai": 2000, "Lev": 2000, "Noor": 1000}),
    (1200, "Zoë", "EVENLY", {"Kai": 7, "Lev": 1, "Zoë": 1}),
    (1200, "Zoë", "BY_SHARES", {"Kai": 100, "Lev": 100, "Noor": 1000}),
    (4000, "Zoë", "BY_PERCENTAGE", {"Zoë": 7500, "Noor": 2500}),
]


def spliit(expenses=EXPENSES, code="EUR", **changes):
    people = sorted({name for _, payer, _, shares in expenses for name in (payer, *shares)})
    group = {
        "currency": "¤",
        "currencyCode": code,
        "participants": [{"id": f"id-{name}", "name": name} for name in people],
        "expenses": [
            {
                "title": "Outing",
                "amount": amount,
                "paidById": f"id-{payer}",
                "splitMode": mode,
                "paidFor": [{"participantId": f"id-{p}", "shares": x} for p, x in shares.items()],
            }
            for amount, payer, mode, shares in expenses
        ],
    }
    return json.dumps(group | changes, ensure_ascii=False, indent=1)


LAYOUTS = {
    "debts": DEBTS,
    "balances": BALANCES,
    "splitwise": SPLITWISE,
    "ihatemoney-csv": ihatemoney_csv(),
    "ihatemoney-json": ihatemoney_json(),
    "spliit": spliit(),
}
