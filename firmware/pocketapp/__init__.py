"""The app: three tabs and their menus, on whatever board it is handed."""
